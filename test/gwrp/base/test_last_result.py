import weakref

import pytest

from gwrp.base.last_result import LastResult


def test_only_the_last_result_is_kept():
    last = LastResult()
    calls = zip(([1], [1], [2], [1]), "abcd")
    assert [last.of(key, lambda made=made: made) for key, made in calls] == list("aacd")


def test_the_old_result_is_let_go_before_the_new_one_is_made_even_if_that_fails():
    last = LastResult()
    old = weakref.ref(last.of(1, set))
    assert last.of(2, lambda: old() is None)
    with pytest.raises(ZeroDivisionError):
        last.of(3, lambda: 1 / 0)
    assert last.of(3, lambda: "made") == "made"
