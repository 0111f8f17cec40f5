"""Start the desktop program. The built program runs this file too, also for each of its workers."""

from multiprocessing import freeze_support

if __name__ == "__main__":
    freeze_support()  # in a worker, this does the work and exits

    from antcode.desktop import main

    main()
