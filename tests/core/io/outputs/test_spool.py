import numpy as np
import pytest

from danser.core.io.grid import Grid, Window
from danser.core.io.outputs.spool import open_spool


@pytest.mark.parametrize("rows", [range(9), range(2, 5), [0, 3, 8], [7]])
def test_windows_read_back_by_rows_with_nan_where_nothing_was_written(tmp_path, rows):
    random = np.random.default_rng(0)
    expected = np.full((3, 9, 7), np.nan, np.float32)
    with open_spool(tmp_path, Grid(7, 9)) as spool:
        for window in (Window(2, 4, 3, 3), Window(0, 1, 7, 2), Window(6, 3, 1, 1)):
            values = random.integers(-1, 3, (3, window.height, window.width)).astype(np.float32)
            expected[(slice(None), *window.slices)] = values
            spool.write(window, values)
        found = [spool.read(layer, np.array(rows)) for layer in range(3)]
    np.testing.assert_array_equal(found, expected[:, list(rows)])
