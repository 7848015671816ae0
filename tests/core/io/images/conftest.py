import pytest
from osgeo import gdal, ogr, osr


@pytest.fixture(params=[False, True], ids=["quiet GDAL", "raising GDAL"])
def either_gdal_mode(request):
    """Hosts differ in whether GDAL's exceptions are on."""
    modules = [module for module in (gdal, ogr, osr) if module.GetUseExceptions() != request.param]
    switches = ["DontUseExceptions", "UseExceptions"]
    for module in modules:
        getattr(module, switches[request.param])()
    yield
    for module in reversed(modules):
        getattr(module, switches[not request.param])()
