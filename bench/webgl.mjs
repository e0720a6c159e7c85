// The least that a WebGL2 renderer would do for the grid: its nodes as single pixels, with no edges and no run.
import { blankPage } from "./browser.mjs";

/** Runs in the page. */
function film([side, { width, height }, seconds]) {
  const canvas = Object.assign(document.createElement("canvas"), {
    width,
    height,
  });
  const gl = document.body
    .appendChild(canvas)
    .getContext("webgl2", { alpha: false, antialias: false, depth: false });
  if (!gl) return undefined;
  const program = gl.createProgram();
  const sources = [
    [
      gl.VERTEX_SHADER,
      "attribute vec2 at; void main() { gl_Position = vec4(at, 0, 1); gl_PointSize = 1.0; }",
    ],
    [
      gl.FRAGMENT_SHADER,
      "uniform lowp vec4 color; void main() { gl_FragColor = color; }",
    ],
  ];
  for (const [type, source] of sources) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  const places = Array.from({ length: side * side }, (_, id) => [
    (((2 * (id % side)) / side - 1) * height) / width,
    (2 * Math.floor(id / side)) / side - 1,
  ]);
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(
    gl.ARRAY_BUFFER,
    new Float32Array(places.flat()),
    gl.STATIC_DRAW,
  );
  gl.enableVertexAttribArray(0);
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
  const [color, pixel] = [
    gl.getUniformLocation(program, "color"),
    new Uint8Array(4),
  ];
  return bench.film(seconds, (frame) => {
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.uniform4f(color, (frame % 16) / 16, 0, 0, 1);
    gl.drawArrays(gl.POINTS, 0, side * side);
    // Reading a pixel back proves that the frame was drawn, and not merely queued.
    gl.readPixels(
      width / 2,
      height / 2,
      1,
      1,
      gl.RGBA,
      gl.UNSIGNED_BYTE,
      pixel,
    );
    bench.seen.pictures += Number(gl.getError() === gl.NO_ERROR);
  });
}

/** Frames a second, or nothing without WebGL2. */
export async function webglRate(side, size, seconds) {
  const page = await blankPage();
  const result = await page.evaluate(film, [side, size, seconds]);
  await page.close();
  return result?.rate;
}
