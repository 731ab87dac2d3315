from trough.validation import receivers, soltrace


def test_black_chrome_meets_its_tests_and_the_other_coating_meets_them_less_well(monkeypatch):
    sunny, shaded = receivers.efficiencies("black-chrome"), receivers.losses("black-chrome")
    assert len(sunny) == 16
    assert receivers.miss(sunny) < 1.5 and receivers.miss(shaded) < 10
    monkeypatch.setitem(receivers.COATINGS, "cermet", "ls2_black_chrome")
    assert receivers.miss(receivers.efficiencies.__wrapped__("cermet")) > receivers.miss(sunny)


def test_the_intercept_factor_is_within_0_003_of_soltrace():
    assert len(soltrace.intercepts()) == 7 and soltrace.worst() < 0.003
