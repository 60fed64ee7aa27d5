"""Prints, as JSON, the front that a peer finds on three-objective DTLZ2: fronts.py NAME EVALUATIONS SEED."""
import json
import logging
import random
import sys

import numpy

name, evaluations, seed = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])


def jmetal_smpso():
    from jmetal.algorithm.multiobjective.smpso import SMPSO
    from jmetal.operator.mutation import PolynomialMutation
    from jmetal.problem import DTLZ2
    from jmetal.util.archive import CrowdingDistanceArchive
    from jmetal.util.termination_criterion import StoppingByEvaluations

    logging.disable()
    random.seed(seed)
    numpy.random.seed(seed)
    swarm = SMPSO(
        problem=DTLZ2(12, 3),
        swarm_size=100,
        mutation=PolynomialMutation(probability=1 / 12, distribution_index=20),
        leaders=CrowdingDistanceArchive(100),
        termination_criterion=StoppingByEvaluations(evaluations),
    )
    swarm.run()
    return [list(solution.objectives) for solution in swarm.result()]


def pymoo_front(algorithm):
    from pymoo.optimize import minimize
    from pymoo.problems import get_problem

    return minimize(get_problem("dtlz2", n_var=12, n_obj=3), algorithm, ("n_eval", evaluations), seed=seed).F.tolist()


def pymoo_spea2():
    from pymoo.algorithms.moo.spea2 import SPEA2

    return pymoo_front(SPEA2(pop_size=100))


def pymoo_mopso():
    from pymoo.algorithms.moo.mopso_cd import MOPSO_CD

    return pymoo_front(MOPSO_CD(pop_size=100, archive_size=100))


peers = {"jMetalPy SMPSO": jmetal_smpso, "pymoo SPEA2": pymoo_spea2, "pymoo MOPSO-CD": pymoo_mopso}
print(json.dumps(peers[name]()))
