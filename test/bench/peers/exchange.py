"""The other side of test/system/other-tools.test.ts. Prints one line of JSON."""
import json
import sys
from pathlib import Path

import moocore
import numpy as np
import pandas as pd


def write(folder):
    """Runs pymoo, saves its fronts as its users do, and scores them with moocore."""
    from pymoo.algorithms.moo.nsga2 import NSGA2
    from pymoo.optimize import minimize
    from pymoo.problems import get_problem

    reference = np.loadtxt(folder / "reference.txt")
    runs = folder / "pymoo" / "NSGA2" / "DTLZ2"
    runs.mkdir(parents=True)
    scores = []
    for seed in range(3):
        front = minimize(get_problem("dtlz2", n_var=12), NSGA2(pop_size=40), ("n_gen", 40), seed=seed).F
        np.savetxt(runs / f"FUN{seed}.txt", front)
        pd.DataFrame(front, columns=["f1", "f2", "f3"]).to_csv(folder / f"front{seed}.csv")
        scores.append(
            {
                "igd": moocore.igd(front, ref=reference),
                "igdPlus": moocore.igd_plus(front, ref=reference),
                "hv": moocore.hypervolume(front, ref=[1.1] * 3),
            }
        )
    pd.DataFrame(scores).assign(algorithm="NSGA2", problem="DTLZ2", seed=range(3)).to_excel(folder / "scores.xlsx")
    return scores


def layouts(folder):
    """Saves fronts in the ways that pandas, NumPy and Optuna do. Gives each file's HV and IGD by moocore."""
    import optuna

    random = np.random.default_rng(1)
    scores = {}

    def note(name, *sets):
        point, reference = [60] * sets[0].shape[1], np.full((1, sets[0].shape[1]), 5.0)
        scores[name] = [{"hv": moocore.hypervolume(s, ref=point), "igd": moocore.igd(s, ref=reference)} for s in sets]

    for m in (2, 3):
        fractional = moocore.filter_dominated(random.uniform(3, 50, (40, m)))
        whole = moocore.filter_dominated(fractional.round())
        kinds = {"fractional": fractional, "whole": whole, "integer": whole.astype(int)}
        for kind, front in kinds.items():
            frame = pd.DataFrame(front)
            writers = {
                "index.csv": frame.to_csv,
                "plain.csv": lambda path: frame.to_csv(path, index=False),
                "index.xlsx": frame.to_excel,
                "plain.xlsx": lambda path: frame.to_excel(path, index=False),
                "rows.npy": lambda path: np.save(path, front),
                "columns.npy": lambda path: np.save(path, np.asfortranarray(front)),
                "numpy.txt": lambda path: np.savetxt(path, front),
            }
            for ending, save in writers.items():
                save(folder / f"{m}-{kind}-{ending}")
                note(f"{m}-{kind}-{ending}", front)
        pd.concat(pd.DataFrame(s).assign(run=float(i)) for i, s in enumerate([fractional, whole])).to_csv(
            folder / f"{m}-runs.csv", index=False
        )
        note(f"{m}-runs.csv", fractional, whole)

    def evaluate(trial):
        x = trial.suggest_float("x", 0, 40)
        if trial.number == 0:
            raise ValueError("no mesh")
        return x, round(40 - x)

    study = optuna.create_study(directions=["minimize"] * 2, sampler=optuna.samplers.RandomSampler(seed=1))
    study.optimize(evaluate, n_trials=12, catch=ValueError)
    study.trials_dataframe().to_csv(folder / "2-optuna.csv")
    note("2-optuna.csv", np.array([trial.values for trial in study.trials if trial.values]))
    np.savez(folder / "front.npz", F=whole)
    return scores


def read(folder):
    """Gives what pandas and moocore find in our exports."""

    def csv(name, **options):
        return pd.read_csv(folder / name, float_precision="round_trip", **options)

    runs = ["algorithm", "seed", "igd", "hv"]
    return {
        "csv": csv("runs.csv")[runs].to_dict("records"),
        "xlsx": pd.read_excel(folder / "runs.xlsx")[runs].to_dict("records"),
        "summary": csv("jmetal/QualityIndicatorSummary.csv").query("IndicatorName == 'HV'").IndicatorValue.tolist(),
        "jmetal": csv("jmetal/data/MOPSO_RS/DTLZ2/FUN0.csv", header=None).values.tolist(),
        "jmetalpy": np.loadtxt(folder / "jmetalpy/data/MOPSO_RS/DTLZ2/FUN.0.tsv").tolist(),
        "sets": moocore.read_datasets(folder / "sets/MOPSO_RS/DTLZ2.dat").tolist(),
        "points": moocore.read_datasets(folder / "front.dat")[:, :-1].tolist(),
        "solutions": pd.read_excel(folder / "front.xlsx")[["f1", "f2", "f3"]].values.tolist(),
    }


print(json.dumps({"write": write, "layouts": layouts, "read": read}[sys.argv[1]](Path(sys.argv[2]))))
