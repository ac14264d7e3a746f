"""Run jobs on any executor, so that a worker's death loses nothing but the job that caused it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ProcessPoolExecutor, wait
from concurrent.futures import CancelledError as FutureCancelled

from ..base.errors import GwrpError
from ..base.messages import tr
from ..base.progress import Monitor
from .jobs import Job, Outcome
from .planning import run_job

#: Floors travel in batches of about this many walls: sending a footprint alone is wasteful.
_BATCH_WALLS = 300
#: However few the walls, they are spread over about so many batches.
_LEAST_BATCHES = 16
#: Between two looks at Cancel, while workers are busy.
_WAIT_SECONDS = 0.1


def _run_batch(jobs: Sequence[Job]) -> list[Outcome]:
    return [outcome for job in jobs for outcome in run_job(job)]


def _batches(jobs: Sequence[Job]) -> Iterator[list[Job]]:
    """The largest floors first, so that no worker is left with one at the end."""
    batch: list[Job] = []
    limit = min(_BATCH_WALLS, sum(job.size for job in jobs) / _LEAST_BATCHES)
    for job in sorted(jobs, key=lambda job: -job.size):
        batch.append(job)
        if sum(each.size for each in batch) >= limit:
            yield batch
            batch = []
    if batch:
        yield batch


def _as_completed(
    futures: Iterable[Future[list[Outcome]]], monitor: Monitor
) -> Iterator[Future[list[Outcome]]]:
    waiting = set(futures)
    while waiting:
        monitor.check()
        done, waiting = wait(waiting, _WAIT_SECONDS, FIRST_COMPLETED)
        yield from done


def _attempt(
    executor: Executor, batches: list[list[Job]], lost: list[Job], monitor: Monitor
) -> Iterator[Outcome]:
    """The outcomes that come back. Jobs that do not are added to ``lost``."""
    futures = {}
    try:
        for batch in batches:
            try:
                futures[executor.submit(_run_batch, batch)] = batch
            except RuntimeError:  # The executor is broken or shut down.
                lost += batch
        for future in _as_completed(futures, monitor):
            try:
                yield from future.result()
            except GwrpError:
                raise
            except (Exception, FutureCancelled):  # Each executor has its own word for a death.
                lost += futures[future]
    finally:
        for future in futures:
            future.cancel()


def _rescue(jobs: list[Job], monitor: Monitor) -> Iterator[Outcome]:
    """One job at a time in a process of our own: in this one, a fatal job would lose everything."""
    jobs = list(jobs)
    while jobs:
        lost: list[Job] = []
        with ProcessPoolExecutor(1) as pool:
            while jobs and not lost:
                yield from _attempt(pool, [[jobs.pop()]], lost, monitor)
        for job in lost:
            failure = tr("The worker that planned it died twice. It may have run out of memory.")
            yield from (Outcome(each.floor, None, failure) for each in (job, *job.others))


def run_on(executor: Executor, jobs: Sequence[Job], monitor: Monitor) -> list[Outcome]:
    """The outcomes, in the jobs' order."""
    lost: list[Job] = []
    lost_again: list[Job] = []

    def outcomes() -> Iterator[Outcome]:
        yield from _attempt(executor, list(_batches(jobs)), lost, monitor)
        yield from _attempt(executor, [[job] for job in lost], lost_again, monitor)
        yield from _rescue(lost_again, monitor)

    done = []
    for outcome in outcomes():
        done.append(outcome)
        monitor.report(len(done) / len(jobs))
    return sorted(done, key=lambda outcome: outcome.floor.plan_id)
