"""Times a peer's NSGA-II on three-objective DTLZ2, N = 100, 100,000 evaluations: speed.py NAME REPEATS."""
import json
import resource
import sys
import time


def pagmo():
    import pygmo

    def run(seed):
        population = pygmo.population(pygmo.problem(pygmo.dtlz(2, 12, 3)), 100, seed=seed)
        pygmo.algorithm(pygmo.nsga2(gen=999, seed=seed)).evolve(population)

    return run


def pymoo():
    from pymoo.algorithms.moo.nsga2 import NSGA2
    from pymoo.optimize import minimize
    from pymoo.problems import get_problem

    return lambda seed: minimize(get_problem("dtlz2", n_var=12, n_obj=3), NSGA2(100), ("n_eval", 100_000), seed=seed)


def peak_megabytes():
    if sys.platform != "linux":
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20
    # On Linux that figure starts at the parent's peak.
    with open("/proc/self/status") as status:
        return next(int(line.split()[1]) for line in status if line.startswith("VmHWM")) / 1024


run = {"pagmo": pagmo, "pymoo": pymoo}[sys.argv[1]]()
seconds = []
for seed in range(1, int(sys.argv[2]) + 1):
    started = time.process_time()
    run(seed)
    seconds.append(time.process_time() - started)
print(json.dumps({"seconds": seconds, "megabytes": peak_megabytes()}))
