import pytest
from harness import private_jupyter


@pytest.fixture(scope="session", autouse=True)
def jupyter():
    with private_jupyter():
        yield
