"""solve.py SOLVER MODEL SOLUTION: solve an exported model, and have the solver write its file."""

import sys


def highs(model: str, solution: str) -> None:
    import highspy

    solver = highspy.Highs()
    solver.silent()
    if solver.readModel(model) != highspy.HighsStatus.kOk:
        sys.exit("HiGHS objects to the model")
    solver.run()
    solver.writeSolution(solution, 0)
    print(solver.getObjectiveValue())


def scip(model: str, solution: str) -> None:
    import pyscipopt

    solver = pyscipopt.Model()
    solver.hideOutput()
    solver.readProblem(model)
    solver.optimize()
    solver.writeBestSol(solution)
    print(solver.getObjVal())


if __name__ == "__main__":
    {"highspy": highs, "pyscipopt": scip}[sys.argv[1]](*sys.argv[2:])
