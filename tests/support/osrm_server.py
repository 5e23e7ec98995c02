"""A real OSRM server on a map of the library."""

import contextlib
import socket
import subprocess
import time

from solver.travel.job import UNWATCHED
from solver.travel.maps.building import graph_folder
from solver.travel.maps.osrm_tools import osrm_environment, osrm_program


@contextlib.contextmanager
def osrm_server(found_map, *options):
    """The address of an osrm-routed that listens on this computer alone."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [osrm_program("routed"), "graph.osrm", "--ip", "127.0.0.1", "--port", str(port)]
    with subprocess.Popen(
        [*command, "--threads", "1", *options],
        cwd=graph_folder(found_map.id, "car", UNWATCHED),
        env=osrm_environment(),
        stdout=subprocess.DEVNULL,
    ) as server:
        try:
            while not _accepts(port):
                assert server.poll() is None, "osrm-routed ended"
                time.sleep(0.02)
            yield f"http://127.0.0.1:{port}"
        finally:
            server.kill()


def _accepts(port):
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0
