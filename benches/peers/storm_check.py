"""Builds a PRISM model, and checks it in Storm's exact mode.

    storm_check.py MODEL CONSTANTS PROPERTY [source]

It prints its seconds and the fraction. With `source` it prints the chain as a script instead, in
which an edge into the property's target has the letter `g`, and any other the letter `n`.
"""

import sys
import time

import stormpy

path, constants, formula = sys.argv[1:4]
start = time.perf_counter()
program = stormpy.parse_prism_program(path)
# A label needs no context, in which `T` may be a variable.
properties = stormpy.parse_properties(formula, None if '"' in formula else program)
program, properties = stormpy.instantiate_constants(program, constants, properties)
chain = stormpy.build_model[stormpy.Rational](program, properties)
(first,) = chain.initial_states

if len(sys.argv) == 4:
    value = stormpy.model_checking(chain, properties[0], only_initial_states=True).get_value(first)
    print(time.perf_counter() - start, value, sep="\n")
else:
    (label,) = chain.labeling.get_labels() - {"init", "deadlock"} or {"deadlock"}
    goals = set(chain.labeling.get_states(label))
    print(f"automaton S {{\nstart {first}")
    for state in range(chain.nr_states):
        for arc in chain.transition_matrix.get_row(state):
            print(f"{state} -> {arc.column} : {'g' if arc.column in goals else 'n'} @ {arc.value}")
    print("}")
