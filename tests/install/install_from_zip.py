"""Runs inside the QGIS desktop: Install from ZIP, and then the main job."""

import sys
from pathlib import Path


def install_and_run(archive, parameters):
    import processing
    import pyplugin_installer
    from qgis import utils
    from qgis.core import QgsApplication, QgsSettings

    # The profile starts with a link to the checkout, which must play no part.
    link = Path(sys.modules["danser"].__file__).parent
    utils.unloadPlugin("danser")
    link.unlink()
    QgsSettings().remove("PythonPlugins/danser")
    for name in [name for name in sys.modules if name.partition(".")[0] == "danser"]:
        del sys.modules[name]

    pyplugin_installer.instance().installFromZipFile(archive)
    processing.run("danser:pruneandunmix", parameters)
    manual = QgsApplication.processingRegistry().algorithmById("danser:pruneandunmix").helpUrl()
    return str(Path(sys.modules["danser.core.jobs.unmix"].__file__).resolve()), manual
