"""Tasks on a dask.distributed cluster."""

from collections.abc import Generator, Iterable
from itertools import islice

from rcfiber.errors import refusal
from rcfiber.study.task import Outcome, Task, perform


def on_cluster(tasks: Iterable[Task], address: str, seconds: float) -> Generator[tuple[Task, Outcome], None, None]:
    """In the order in which they end. The scheduler gives a dead worker's tasks to the others."""
    try:
        from distributed import Client, as_completed
    except ImportError:
        raise refusal("scheduler", "needs Dask: python -m pip install 'rcfiber[cluster]'") from None
    try:
        client = Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise refusal("scheduler", f"cannot connect to {address}: {error}") from None
    with client:
        queue, running = iter(tasks), {}
        finished = as_completed(loop=client.loop)

        def submit(count: int) -> None:
            for task in islice(queue, count):
                future = client.submit(perform, task, seconds, pure=False)
                running[future] = task
                finished.add(future)

        submit(max(64, 4 * sum(client.nthreads().values())))
        for future in finished:
            try:
                outcome = future.result()
            except Exception as error:  # raised on a worker, or by the scheduler about one
                outcome = Outcome("failed", f"{type(error).__name__}: {error}")
            yield running.pop(future), outcome
            submit(1)
