import os
import time

from solver.search import compiling


def test_an_edited_kernel_gets_a_new_cache_and_unused_ones_are_removed(empty_cache, tmp_path):
    folders = []
    for source in "one = 1", "one = 2":
        (tmp_path / "kernel.py").write_text(source, encoding="utf-8")
        folders.append(compiling.cache_folder.__wrapped__(tmp_path))
    last_year = time.time() - 365 * 24 * 3600
    folders.append(folders[0].with_name("my-work"))
    folders[-1].mkdir()
    for unused in folders[0], folders[-1]:
        os.utime(unused, (last_year, last_year))
    compiling.prune_caches()
    assert [folder.exists() for folder in folders] == [False, True, True]


def test_there_is_no_cache_where_none_can_be_written(empty_cache, tmp_path):
    empty_cache.write_text("a file is in the way", encoding="utf-8")
    assert compiling.cache_folder(tmp_path) is None
