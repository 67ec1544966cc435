"""The command `sonde`. Unlike the C++ program, it can load plugins in Python."""

import os
import signal
import sys
import sysconfig
from pathlib import Path

from sonde import _core


def main() -> int:
    # The engine handles these signals as the C++ program does.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    is_module = Path(sys.argv[0]).name == "__main__.py"
    program = Path(sysconfig.get_path("scripts"), "sonde") if is_module else Path(sys.argv[0]).absolute()
    return _core.main([os.fsencode(word) for word in sys.argv], str(program))


if __name__ == "__main__":
    sys.exit(main())
