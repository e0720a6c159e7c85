Creator "Cicada's tests"
graph [
  label "A kite"
  node [ id 0 label "Lyon" x 0 y 0 ]
  node [ id 1 label "Orl&#233;ans" graphics [ x -40.0 y -80.0 w 30 ] ]
  node [ id 2 graphics [ center [ z 1 ] x -90 y -85 ] LabelGraphics [ text "Le Mans" x 3 ] ]
  node [ id 3 label "Brest" pos -200 pos -90 ]
  edge [ source 0 target 1 value 2 ]
  edge [ source 0 target 2 ]
  edge [ source 1 target 2 ]
  edge [ source 2 target 3 ]
]
