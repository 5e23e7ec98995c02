"""Once imported, numpy's records give their fields several times faster to plain Python."""

import os

import numpy as np


def _field(record, name):
    try:
        return record[name]
    except (IndexError, ValueError):
        return np.void.__getattribute__(record, name)


if os.environ["NUMBA_DISABLE_JIT"] == "1":
    np.record.__getitem__ = np.void.__getitem__
    np.record.__getattribute__ = _field
    np.record.__setattr__ = np.void.__setitem__
