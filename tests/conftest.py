import os

import pytest
from hypothesis import HealthCheck, Phase, settings

from rcfiber.opensees import runtime

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.setdefault("MPLBACKEND", "Agg")
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
    phases=[Phase.generate],
)
settings.load_profile("seeded")


@pytest.fixture
def ops():
    """OpenSees in this process, empty before and after."""
    runtime.silence()
    module = runtime.openseespy()
    module.wipe()
    yield module
    module.wipe()
