"""Linear and integer programs through PuLP 3 or 4, with any solver that it finds."""

from __future__ import annotations

import os
from dataclasses import dataclass
from importlib.util import find_spec
from typing import Any

import numpy as np
from scipy import sparse

from ...base.arrays import Floats, Mask
from ...base.errors import DependencyError
from ...base.install import install_hint
from ...base.messages import tr
from ...base.progress import Monitor, in_background

#: In-process HiGHS first: it writes no files and can be interrupted.
_PREFERRED = ("HiGHS", "COIN_CMD", "PULP_CBC_CMD")
_LEAST_SECONDS = 0.1


@dataclass(frozen=True)
class Program:
    """Minimise ``cost . x`` with ``rows x >= least`` (``==`` where ``equal``), 0 <= x <= upper."""

    cost: Floats
    upper: Floats
    rows: sparse.csr_matrix
    least: Floats
    equal: Mask
    integer: bool = False


@dataclass(frozen=True)
class Answer:
    """The values, the rows' duals if the solver gives them, and whether it proved optimality."""

    x: Floats
    duals: Floats | None
    optimal: bool


def _folder_without_spaces(usual: str) -> str:
    """A folder for a solver's files. PuLP 3 splits CBC's command line at every space."""
    shared = [os.environ.get("PUBLIC", ""), os.environ.get("PROGRAMDATA", "")]
    shared += [os.path.join(os.sep, *names) for names in (["tmp"], ["var", "tmp"])]
    for folder in (usual, *shared, os.path.expanduser("~"), os.curdir):
        if len(folder.split()) == 1 and os.path.isdir(folder) and os.access(folder, os.W_OK):
            return folder
    return usual


class Backend:
    """One of PuLP's solvers, kept silent."""

    def __init__(self, name: str, monitor: Monitor) -> None:
        """Use the solver of that name, or the best installed one if it is empty."""
        hint = install_hint("pulp", "highspy", *([] if find_spec("networkx") else ["networkx"]))
        try:
            import pulp
        except ImportError as error:
            raise DependencyError(
                tr("Methods 1 to 3 need the package PuLP; method 0 does not. {hint}", hint=hint)
            ) from error
        self._pulp = pulp
        self._monitor = monitor
        self._modern = int(pulp.__version__.split(".")[0]) >= 4
        known = {known.lower(): known for known in pulp.listSolvers()}
        wanted = [name] if name else [*_PREFERRED, *known]
        usable = (known[w.lower()] for w in wanted if w.lower() in known)
        self.name = next((solver for solver in usable if self._available(solver)), "")
        if not self.name and name:
            installed = ", ".join(filter(self._available, known.values())) or "-"
            raise DependencyError(
                tr(
                    "PuLP has no solver '{name}' here. Leave SOLVER empty or use one of: {names}",
                    name=name,
                    names=installed,
                )
            )
        if not self.name:
            raise DependencyError(tr("PuLP is installed but has no solver. {hint}", hint=hint))

    def _available(self, name: str) -> bool:
        try:
            return bool(self._pulp.getSolver(name, msg=False).available())
        except Exception:  # Each missing solver fails in a way of its own.
            return False

    def _model(self, program: Program) -> tuple[Any, list[Any], list[Any]]:
        pulp = self._pulp
        model = pulp.LpProblem("gwrp", pulp.LpMinimize)
        new = getattr(model, "add_variable", pulp.LpVariable)
        kind = pulp.LpInteger if program.integer else pulp.LpContinuous
        upper = [None if bound == np.inf else bound for bound in program.upper.tolist()]
        x = [new(f"x{i:07d}", 0, bound, kind) for i, bound in enumerate(upper)]
        linear = pulp.LpAffineExpression.from_list if self._modern else pulp.LpAffineExpression
        model += linear(list(zip(x, program.cost.tolist())))
        rows = program.rows
        first = program.rows.indptr.tolist()
        columns = rows.indices.tolist()
        factors = rows.data.tolist()
        constraints = []
        for i, (least, equal) in enumerate(zip(program.least.tolist(), program.equal.tolist())):
            self._monitor.check()
            row = slice(first[i], first[i + 1])
            total = linear([(x[j], factor) for j, factor in zip(columns[row], factors[row])])
            constraints.append(total == least if equal else total >= least)
            model += constraints[-1]
        return model, x, model.constraints() if self._modern else constraints

    def solve(self, program: Program, seconds: float | None = None) -> Answer | None:
        """The solver's answer, or None if it found no feasible point in time."""
        model, x, constraints = self._model(program)
        options: dict[str, Any] = {"msg": False, "mip": program.integer}
        abandoned = False
        if seconds is not None:
            options["timeLimit"] = max(seconds, _LEAST_SECONDS)
        if program.integer and self.name in _PREFERRED:
            options["gapRel"] = 0.0
        if self.name == "HiGHS":
            options["threads"] = 1  # With more, it has crashed on Windows.
        if program.integer and self.name == "HiGHS":
            from highspy import cb

            def interrupt(_kind: Any, _text: Any, _state: Any, reply: Any, _data: Any) -> None:
                reply.user_interrupt = abandoned

            options["callbackTuple"] = interrupt, None
            options["callbacksToActivate"] = [cb.HighsCallbackType.kCallbackMipInterrupt]
        solver = self._pulp.getSolver(self.name, **options)
        if hasattr(solver, "tmpDir"):
            solver.tmpDir = _folder_without_spaces(solver.tmpDir)
        try:
            outcome = in_background(lambda: model.solve(solver), self._monitor)
        except self._pulp.PulpSolverError as error:
            raise DependencyError(
                tr(
                    "The solver {name} failed: {error}. Choose another SOLVER.",
                    name=self.name,
                    error=error,
                )
            ) from error
        finally:
            abandoned = True
        if self._modern:
            found = outcome.has_solution
            optimal = outcome.status == 1
        else:  # PuLP 3 calls a timed-out result optimal; only sol_status tells them apart.
            found = model.sol_status in (1, 2)
            optimal = model.sol_status == 1
        if not found:
            return None
        duals = [None] if program.integer else [constraint.pi for constraint in constraints]
        values = np.array([variable.varValue or 0.0 for variable in x])
        return Answer(values, None if None in duals else np.array(duals), optimal)

    def solve_linear(self, program: Program) -> Answer:
        """The optimum of a linear program that is known to have one."""
        answer = self.solve(program)
        if answer is None or not answer.optimal:
            raise DependencyError(
                tr(
                    "The solver {name} failed on the linear program. Choose another SOLVER.",
                    name=self.name,
                )
            )
        return answer
