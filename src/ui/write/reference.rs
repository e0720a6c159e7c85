//! The language on one screen.

use yew::prelude::*;

use crate::ui::widgets::with_code;

/// Each heading, with its lines. Code stands between backticks.
const SECTIONS: [(&str, &[&str]); 8] = [
    (
        "Declare",
        &[
            "`var x: 0..K`, `bool`, `{A, B}` or `neighbor`",
            "Arrays: `var bit[N]: bool`, `var path[0..K]: …`",
            "`input x: 0..9`, or on edges, `input weight[N]: 1..9`",
            "`use bfs-tree`, whose rules run beneath these",
            "`param K = n + 1`, which can be pinned",
            "`def alone = degree = 0`, `def f(a, b) = …`",
            "`legitimate: …`, true at every node",
            "`algorithm \"Title\"`, `assume ring`, `# comment`",
            "`daemon central`, or `locally-central`, `distributed`, `synchronous`: the one that rules are made for. Add `fair` if it must be weakly fair",
        ],
    ),
    (
        "Act, in one of three forms",
        &[
            "Sleeping: `clock: 1..K` and `on wake:`, whose every path ends in `sleep e`. With `hears awake`, N is only the awake",
            "Rules: `rule Name: guard -> x := 0`. A daemon runs them, or a transformer puts them to sleep",
            "Synchronous: `start: x := id` and `repeat D:`, which may read `round`. Cicada makes it self-stabilizing, by rollback or with `repeat D lazily:`",
        ],
    ),
    (
        "Statements",
        &[
            "`x := e`, `let y = e`, `if e:`, `elif e:`, `else:`, `for v in N:`",
            "Reads see the values from before the round",
        ],
    ),
    (
        "Read",
        &[
            "This node: `x`, `me`, `id`, `degree`, `root`, `pred`, `succ`",
            "A neighbor: `v.x`, `v.id`, `v.degree`, `v.root`, `v.bit[me]`",
            "The network: `n`, `m`, `Delta`, `M`, `D`, `connected`, `tree`, `ring`, `path`",
        ],
    ),
    (
        "Over the neighbors N, 0..K or an array",
        &[
            "`exists v in N: …`, `forall v in N: …`",
            "`min(v.x for v in N if …)`, and likewise `max`, `sum`, `count`, `mex`",
            "`mex` is the least of 0, 1, 2… that is not among them",
        ],
    ),
    (
        "Compute",
        &[
            "`and or not`, `= != < <= > >=`, `+ - * / mod ^`",
            "`if a then b else c`, `abs(a)`, `null`",
            "Primes: `p(id)`, `p_M(id)`. Draws: `random(a..b)`",
            "`any(a..b)`: the adversary picks, and Check tries each",
            "In `legitimate`, `show` and claims: `enabled`, `total(e)`, `everywhere(e)`, `distance(e)`",
        ],
    ),
    (
        "Show",
        &["`show color: e`, or `shade`, `member`, `flag`, `token`, `arrow`, `plot`"],
    ),
    (
        "Claim",
        &[
            "`bound rounds: c`, or `awake`, `steps`, `moves`",
            "With draws: `bound expected steps: c`, or `moves`, `rounds`, `energy`",
            "`spec Name: …` is for legitimate starts, `lemma Name: …` for all",
            "`always e`, `stays e`, `eventually e within c`, each perhaps after `when e:`",
            "In a claim: `next(e)`, `legitimate`, and `v.f` for a def",
            "`potential: e, e`, whose sums fall in each step",
        ],
    ),
];

pub fn reference() -> Html {
    html! {
        <aside class="reference" aria-label="Reference" tabindex="0">
            <div>
                for (heading, lines) in SECTIONS {
                    <section>
                        <h2>{ heading }</h2>
                        <>
                            for line in lines {
                                <p>{ with_code(line) }</p>
                            }
                        </>
                    </section>
                }
            </div>
        </aside>
    }
}
