//! Random expressions of a given type. Each that has an operator is in parentheses.

use super::{Author, BOUND_NAMES, Def, Form, Place, Type, Variable};

/// Sums, products and powers of these overflow, or just fail to.
const LARGE_NUMBERS: [&str; 5] = [
    "9223372036854775807",
    "(-9223372036854775807)",
    "4611686018427387904",
    "3037000500",
    "63",
];

impl Author<'_> {
    /// It nests at most `depth` deep.
    pub(super) fn expr(&mut self, ty: Type, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else {
            return self.atom(ty);
        };
        let shared = match self.random.below(12) {
            0 => Some(self.atom(ty)),
            1 => Some(self.choice(ty, depth)),
            2 | 3 => self.call(ty, depth),
            4 if self.one_in(2) => Some(self.either(ty, depth)),
            5 | 6 if self.claim == Some(true) && self.place >= Place::Move => {
                Some(self.next(ty, depth))
            }
            7 if self.claim.is_some() => self.def_at_neighbor(ty),
            _ => None,
        };
        shared.unwrap_or_else(|| match ty {
            Type::Integer => self.number(depth),
            Type::Boolean => self.condition(depth),
            Type::Choice => self.atom(ty),
            Type::Neighbor | Type::Node => self.node(ty, depth),
        })
    }

    fn number(&mut self, depth: u32) -> String {
        let operand = |author: &mut Self| author.expr(Type::Integer, depth);
        match self.random.below(13) {
            0..=3 => {
                let operators = self.pick(&[&["+", "-"][..], &["*", "/", "mod"]]);
                let rest = self.several(1, 2, |author| {
                    format!(" {} {}", author.pick(operators), operand(author))
                });
                format!("({}{})", operand(self), rest.concat())
            }
            4 => format!("({} ^ {})", operand(self), operand(self)),
            5 => format!("({}({}))", self.pick(&["-", "abs"]), operand(self)),
            6 => format!("{}({})", self.pick(&["p", "p_M"]), operand(self)),
            7 => self.extreme(Type::Integer, depth),
            8 => {
                let ty = match self.local_type() {
                    Type::Boolean => Type::Integer,
                    ty => ty,
                };
                self.fold("count", ty, depth)
            }
            9 | 10 if self.place >= Place::Observer => self.total(depth),
            11 if self.place >= Place::Observer => {
                let place = if self.place == Place::Claim {
                    Place::Total
                } else {
                    Place::Start
                };
                format!("distance({})", self.term(place, Type::Boolean, depth))
            }
            _ => {
                let function = self.pick(&["min", "max", "sum", "mex"]);
                self.fold(function, Type::Integer, depth)
            }
        }
    }

    fn next(&mut self, ty: Type, depth: u32) -> String {
        self.claim = Some(false);
        let text = format!("next({})", self.expr(ty, depth));
        self.claim = Some(true);
        text
    }

    fn def_at_neighbor(&mut self, ty: Type) -> Option<String> {
        let def = self.def_where(|def| {
            def.result == ty && ty != Type::Neighbor && def.arguments.is_empty()
        })?;
        let node = self.bound_name(Type::Neighbor).unwrap_or("succ".into());
        (self.place >= Place::Move).then(|| format!("{node}.{}", def.name))
    }

    fn total(&mut self, depth: u32) -> String {
        let ty = self.pick(&[Type::Integer, Type::Boolean]);
        format!("total({})", self.term(Place::Total, ty, depth))
    }

    fn condition(&mut self, depth: u32) -> String {
        match self.random.below(10) {
            0 => format!("(not {})", self.expr(Type::Boolean, depth)),
            1 | 2 => {
                let operands = self.several(2, 3, |author| author.test(depth));
                format!("({})", operands.join(self.pick(&[" and ", " or "])))
            }
            3..=5 => {
                let (quantifier, range) = (self.pick(&["exists", "forall"]), self.bind());
                let item = self.test(depth);
                self.bound.pop();
                format!("({quantifier} {range}: {item})")
            }
            7 if self.place >= Place::Observer => {
                format!(
                    "everywhere({})",
                    self.term(Place::Total, Type::Boolean, depth)
                )
            }
            8 if self.place == Place::Claim => "legitimate".into(),
            6 if self.place >= Place::Observer => {
                format!("({} <= {})", self.total(depth), self.random.below(3))
            }
            _ => self.comparison(depth),
        }
    }

    /// A condition that often is as plain as those of real programs, which the compiler treats specially.
    fn test(&mut self, depth: u32) -> String {
        if self.one_in(2) {
            self.comparison(0)
        } else {
            self.expr(Type::Boolean, depth)
        }
    }

    fn comparison(&mut self, depth: u32) -> String {
        let ty = match self.pick(&self.variables.clone()).ty {
            _ if self.place < Place::Move || self.one_in(2) => self.local_type(),
            Type::Neighbor => Type::Node,
            ty => ty,
        };
        let has_order = !matches!(ty, Type::Boolean | Type::Choice);
        let operators = ["=", "!=", "=", "!=", "<", "<=", ">", ">="];
        let operator = self.pick(&operators[..if has_order { 8 } else { 2 }]);
        if depth > 0 && self.one_in(6) {
            // Two results of one def must not share a register.
            let [left, right] = [(); 2].map(|()| self.either(ty, 0));
            return format!("({left} {operator} {right})");
        }
        let right = match (ty, self.random.below(8)) {
            (Type::Neighbor | Type::Node, 0..=2) => "me".into(),
            (_, 3) if ty != Type::Boolean => "null".into(),
            _ => self.expr(ty, depth),
        };
        format!("({} {operator} {right})", self.expr(ty, depth))
    }

    fn node(&mut self, ty: Type, depth: u32) -> String {
        match self.random.below(6) {
            0 => self.extreme(ty, depth),
            1 => {
                let may_be_me = self.is_reckless && self.one_in(2);
                let other = if may_be_me { "me" } else { "null" };
                let (test, node) = (self.test(depth), self.expr(ty, depth));
                format!("(if {test} then {other} else {node})")
            }
            2 => self.atom(ty),
            _ => {
                let function = self.pick(&["min", "max"]);
                self.fold(function, ty, depth)
            }
        }
    }

    fn extreme(&mut self, ty: Type, depth: u32) -> String {
        let items = self.several(2, 3, |author| author.expr(ty, depth));
        format!("{}({})", self.pick(&["min", "max"]), items.join(", "))
    }

    /// One def serves every type.
    fn either(&mut self, ty: Type, depth: u32) -> String {
        let [one, other] = [(); 2].map(|()| self.expr(ty, depth));
        format!("either({}, {one}, {other})", self.test(depth))
    }

    fn choice(&mut self, ty: Type, depth: u32) -> String {
        let arms = self.several(1, 2, |author| {
            format!(
                "if {} then {} else ",
                author.test(depth),
                author.expr(ty, depth)
            )
        });
        format!("({}{})", arms.concat(), self.expr(ty, depth))
    }

    /// Binds a name, which the caller unbinds, and gives its `v in R`.
    pub(super) fn bind(&mut self) -> String {
        let array = (self.place >= Place::Move && self.one_in(4))
            .then(|| self.array())
            .flatten();
        let other = match self.random.below(16) {
            0..=11 if self.place >= Place::Move => (Type::Neighbor, "N".into()),
            12 => (Type::Integer, format!("{0} - 1..{0}", LARGE_NUMBERS[0])),
            13 => {
                let end = self.term(Place::Constant, Type::Integer, 1);
                (Type::Integer, format!("0..({end} mod 4)"))
            }
            _ => (
                Type::Integer,
                self.pick(&["0..K", "-1..1", "2..n", "1..0"]).into(),
            ),
        };
        let (ty, range) = array.unwrap_or(other);
        let name = self.pick(&BOUND_NAMES);
        self.bound.push((name, Some(ty)));
        format!("{name} in {range}")
    }

    /// An array of this node or of another as a range, and the type of its members.
    fn array(&mut self) -> Option<(Type, String)> {
        let mut arrays = self.variables.clone();
        arrays.retain(|it| !it.indices.is_empty());
        let Variable { name, ty, .. } = *arrays.get(self.random.index(arrays.len()))?;
        let ty = if ty == Type::Neighbor { Type::Node } else { ty };
        if self.one_in(2) || self.written.contains(&name) {
            return Some((ty, format!("{}.{name}", self.owner())));
        }
        self.reads.push(name);
        Some((ty, name.into()))
    }

    /// An index in square brackets, which may well name no cell. It is empty for what is no array.
    pub(super) fn index(&mut self, indices: &str) -> String {
        let index = match indices {
            "" => return String::new(),
            "N" if self.one_in(3) => "me".into(),
            "N" => self
                .bound_name(Type::Neighbor)
                .unwrap_or_else(|| self.word(Type::Node)),
            _ if self.one_in(2) => "1".into(),
            _ => self
                .bound_name(Type::Integer)
                .unwrap_or_else(|| self.word(Type::Integer)),
        };
        format!("[{index}]")
    }

    /// `function(item for v in R if filter)`, with items of this type.
    pub(super) fn fold(&mut self, function: &str, ty: Type, depth: u32) -> String {
        let range = self.bind();
        let item = self.expr(ty, depth);
        let filter = self.several(0, 1, |author| format!(" if {}", author.test(depth)));
        self.bound.pop();
        format!("{function}({item} for {range}{})", filter.concat())
    }

    /// A use of a def, if one fits here.
    fn call(&mut self, ty: Type, depth: u32) -> Option<String> {
        let def = self.def_where(|def| def.result == ty)?;
        // With `me` for an argument, a def may read any of the node's own variables, or give `me`.
        let takes_me = self.written.is_empty() && !matches!(ty, Type::Neighbor | Type::Node);
        let argument = |&ty: &Type| {
            if ty == Type::Neighbor && takes_me && self.one_in(4) {
                self.reads.extend(self.variables.iter().map(|it| it.name));
                return "me".into();
            }
            self.expr(ty, depth)
        };
        let arguments: Vec<String> = def.arguments.iter().map(argument).collect();
        Some(match arguments[..] {
            [] => def.name,
            _ => format!("{}({})", def.name, arguments.join(", ")),
        })
    }

    /// A def that passes the test and may be used here.
    fn def_where(&mut self, test: impl Fn(&Def) -> bool) -> Option<Def> {
        let fits = |def: &&Def| {
            let is_stale = def.reads.iter().any(|name| self.written.contains(name));
            test(def) && self.place.admits(def.place) && !is_stale
        };
        let defs: Vec<Def> = self.defs.iter().filter(fits).cloned().collect();
        let def = defs.get(self.random.index(defs.len()))?.clone();
        self.reads.extend(&def.reads);
        Some(def)
    }

    fn atom(&mut self, ty: Type) -> String {
        let found = match self.random.below(8) {
            0..=3 => self.read(ty).or_else(|| self.bound_name(ty)),
            4 | 5 => self.bound_name(ty),
            6 => {
                let def = self.def_where(|def| def.result == ty && def.arguments.is_empty());
                def.map(|def| def.name)
            }
            _ => None,
        };
        found.unwrap_or_else(|| self.word(ty))
    }

    /// A bound name of this type that no other hides, and most often the innermost.
    pub(super) fn bound_name(&mut self, ty: Type) -> Option<String> {
        let mut names = Vec::new();
        for &(name, its_type) in &self.bound {
            names.retain(|&other| other != name);
            if its_type == Some(ty) || (its_type, ty) == (Some(Type::Neighbor), Type::Node) {
                names.push(name);
            }
        }
        let (innermost, any) = (*names.last()?, self.pick(&names));
        Some(self.pick(&[innermost, any]).into())
    }

    /// A variable of this node or of another, if there is one that may be read here.
    fn read(&mut self, ty: Type) -> Option<String> {
        let stored = if ty == Type::Node { Type::Neighbor } else { ty };
        let mut variables = self.variables.clone();
        // A pointer in an array cannot be read through.
        variables.retain(|it| it.ty == stored && (ty != Type::Neighbor || it.indices.is_empty()));
        if self.place < Place::Move {
            variables.retain(|it| {
                self.place == Place::Start && (it.keyword, it.indices) == ("input", "")
            });
            return Some(variables.first()?.name.into());
        }
        let Variable { name, indices, .. } = *variables.get(self.random.index(variables.len()))?;
        let member = self.bound_name(Type::Neighbor);
        let is_hidden = self.bound.iter().any(|it| it.0 == name);
        let is_own =
            self.one_in(3) == member.is_some() && !self.written.contains(&name) && !is_hidden;
        let owner = match member {
            _ if is_own => {
                self.reads.push(name);
                self.pick(&["", "", "me."]).into()
            }
            // Another node's pointer may lead anywhere.
            _ if ty == Type::Neighbor => return None,
            Some(member) if !self.one_in(4) => format!("{member}."),
            _ => format!("{}.", self.owner()),
        };
        Some(format!("{owner}{name}{}", self.index(indices)))
    }

    /// What stands before a `.`.
    fn owner(&mut self) -> String {
        let depth = self.pick(&[0, 0, 0, 0, 0, 0, 0, 1]);
        self.expr(Type::Neighbor, depth)
    }

    /// A literal or a built-in name.
    fn word(&mut self, ty: Type) -> String {
        let own: &[&str] = match ty {
            Type::Integer => &["id", "degree"],
            Type::Boolean => &["root"],
            _ => &[],
        };
        if !own.is_empty() && self.place >= Place::Move && self.one_in(8) {
            return format!("{}.{}", self.owner(), self.pick(own));
        }
        let has_choices = self.variables.iter().any(|it| it.ty == Type::Choice);
        let mut words = match ty {
            Type::Integer if self.one_in(6) => LARGE_NUMBERS.to_vec(),
            Type::Integer if self.one_in(3) => vec!["K", "n", "m", "M", "Delta", "D", "null"],
            Type::Integer => vec!["0", "1", "2", "(-1)", "(-3)"],
            Type::Boolean => vec!["true", "false", "connected", "tree", "ring", "path"],
            Type::Choice if has_choices => vec!["A", "B", "C"],
            Type::Choice => vec!["null"],
            Type::Neighbor => vec!["pred", "succ"],
            Type::Node => vec!["pred", "succ", "me"],
        };
        if self.place >= Place::Start {
            words.extend(own);
        }
        if ty == Type::Integer && self.place == Place::Repeat && !self.is_lazy {
            words.push("round");
        }
        if ty == Type::Boolean && self.place >= Place::Total && self.form != Form::Sleeping {
            words.extend(["enabled", "can_move"].repeat(2));
        }
        words.retain(|&word| self.bound.iter().all(|&(name, _)| name != word));
        self.pick(&words).into()
    }
}
