"""Storm's expected steps to "stable" from the worst start of the PRISM model in a file, as JSON."""

import json
import resource
import sys
import time

import stormpy


def worst_expected_steps(path: str) -> float:
    program = stormpy.parse_prism_program(path)
    is_chain = program.is_deterministic_model
    query = 'R=? [F "stable"]' if is_chain else 'Rmax=? [F "stable"]'
    properties = stormpy.parse_properties(query, program)
    model = stormpy.build_model(program, properties)
    result = stormpy.model_checking(model, properties[0])
    return max(result.get_value(state) for state in range(model.nr_states))


began = time.perf_counter()
expected = worst_expected_steps(sys.argv[1])
seconds = time.perf_counter() - began
# macOS counts bytes, and Linux kibibytes.
unit = 1 if sys.platform == "darwin" else 1024
peak = unit * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(json.dumps({"seconds": seconds, "peak": peak, "expected": expected}))
