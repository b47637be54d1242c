"""An environment in which Jupyter leaves the user's own settings alone."""

import os

_FOLDERS = {
    "JUPYTERLAB_SETTINGS_DIR": "settings",
    "JUPYTERLAB_WORKSPACES_DIR": "workspaces",
    "JUPYTER_CONFIG_DIR": "config",
    "JUPYTER_DATA_DIR": "data",
    "IPYTHONDIR": "ipython",
}


def private_env(scratch):
    """Give environment variables that keep all of Jupyter's own files in `scratch`."""
    return os.environ | {name: str(scratch / folder) for name, folder in _FOLDERS.items()}
