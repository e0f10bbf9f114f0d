"""Automata and scripts to measure on. Random ones are seeded."""

import random
import string


def avoiding(factor, letters):
    """The minimal DFA of the words without `factor`: for each state, each letter's target or -1."""

    def target(seen):
        longest = next(n for n in range(len(seen), -1, -1) if seen.endswith(factor[:n]))
        return -1 if longest == len(factor) else longest

    return [[target(factor[:state] + letter) for letter in letters] for state in range(len(factor))]


def knight_graph(side):
    squares = [divmod(square, side) for square in range(side * side)]
    is_move = lambda a, b: abs(a[0] - b[0]) * abs(a[1] - b[1]) == 2
    return [[to for to, there in enumerate(squares) if is_move(here, there)] for here in squares]


def bipartite_graph(left, right):
    return [list(range(left, left + right))] * left + [list(range(left))] * right


def block(starts, accepting, edges):
    lines = [f"{source} -> {target} : {letter}" for source, target, letter in edges]
    head = ["automaton A {", f"start {' '.join(starts)}", f"accept {' '.join(accepting)}"]
    return "\n".join([*head, *lines, "}\n"])


def walks(graph):
    """The walks of a graph, spelt as their vertices."""
    vertices = range(len(graph))
    edges = [("s", f"q{v}", v) for v in vertices]
    edges += [(f"q{v}", f"q{w}", w) for v in vertices for w in graph[v]]
    return block(["s"], [f"q{v}" for v in vertices], edges)


def full_walks(graph):
    """The paper's reduction: the walks with as many letters as the graph has vertices."""
    vertices = range(len(graph))
    edges = [("s", f"q0_{v}", v) for v in vertices]
    for step in vertices[1:]:
        edges += [(f"q{step - 1}_{v}", f"q{step}_{w}", w) for v in vertices for w in graph[v]]
    return block(["s"], [f"q{vertices[-1]}_{v}" for v in vertices], edges)


def random_edges(states, reach=None):
    """Four edges from each state: to any state, or to one of the `reach` states after it."""
    pick = random.Random(states).randrange
    target = lambda state: pick(states) if reach is None else state + 1 + pick(reach)
    return [(state, target(state), "abcd"[pick(4)]) for state in range(states) for _ in range(4)]


def random_script(states, reach=None):
    edges = [(f"q{source}", f"q{target}", a) for source, target, a in random_edges(states, reach)]
    return block(["q0"], [f"q{states - 1 - back}" for back in range(10)], edges)


def random_words(count):
    source, letters = random.Random(count), string.ascii_lowercase
    return ["".join(source.choices(letters, k=source.randint(4, 12))) for _ in range(count)]
