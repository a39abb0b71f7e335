import sys

from suntilt.cli import main

sys.exit(main())
