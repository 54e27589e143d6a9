"""The Python module, on a duct whose pressure is exp(ikx). PythonTest runs this against the classes just built."""

import gc
import multiprocessing
import os
import signal

import anechoic
import numpy as np
import pytest

pytestmark = pytest.mark.filterwarnings("error::anechoic.AnechoicWarning")


def duct(**more):
    return {
        "mesh": {"shape": "rectangle", "to": np.array([1, 0.2]), "divisions": (np.int64(5), 1)},
        "order": 6,
        "regions": {"domain": {"physics": "acoustic", "material": {"density": 1, "sound_speed": np.float32(1)}}},
        "boundaries": {"xmin": {"type": "pressure", "value": 1}, "xmax": {"type": "impedance", "value": 1}},
        "analysis": {"type": "harmonic", "frequencies": np.linspace(0.5, 1, 2), "error_estimate": False},
        "outputs": {"probes": [[0.3, 0.1], [0.9, 0.1]], "field": False},
    } | more


def assert_wave(probes, amplitude=1):
    exact = amplitude * np.exp(2j * np.pi * probes["frequency"] * probes["x"])
    assert len(exact) == 4
    np.testing.assert_allclose(probes["value"], exact, rtol=1e-6)


def test_a_dictionary_gives_complex_arrays():
    probes = anechoic.run(duct()).table("probes")
    assert_wave(probes)
    assert set(probes["quantity"]) == {"pressure"}


def test_changes_take_complex_numbers_and_none_removes():
    amplitude = np.complex64(-2) + 1e-5j
    result = anechoic.run(duct(title="x"), changes={"boundaries.xmin.value": amplitude, "title": None})
    assert_wave(result.table("probes"), amplitude)


def test_paths_start_from_the_current_folder_or_the_study(tmp_path, monkeypatch):
    anechoic.run(duct())
    folder = tmp_path / "sphère 🌊"
    folder.mkdir()
    monkeypatch.chdir(folder)
    (folder / "points.csv").write_text("x,y\n0.3,0.1\n0.9,0.1\n")
    study = duct(outputs={"probes": "points.csv"})
    assert_wave(anechoic.run(study, "kept").table("probes"))
    (folder / "study.json").write_text(anechoic._json(study))
    monkeypatch.chdir(tmp_path)
    assert_wave(anechoic.run("sphère 🌊/study.json").table("probes"))
    assert_wave(anechoic.Result(folder / "kept").table("probes"))


def test_pairs_of_columns_are_joined_and_counts_stay_whole():
    modes = anechoic.run(duct(boundaries={"xmin": "soft"}, analysis={"type": "modes", "count": 2}, outputs={}))
    np.testing.assert_allclose(modes.table("modes")["frequency"], [0.25, 0.75], rtol=1e-6)
    assert modes.table("modes")["mode"].dtype == np.int64
    with pytest.raises(KeyError, match="It has: modes"):
        modes.table("probes")


def test_pandas_gets_the_same_table():
    assert_wave(anechoic.run(duct()).frame("probes"))


def test_a_notebook_gets_the_report_and_the_folder_goes_with_the_result():
    result = anechoic.run(duct(title="A duct"))
    assert result._repr_html_().startswith("<iframe") and "A duct" in result._repr_html_()
    folder = result.folder
    del result
    gc.collect()
    assert not folder.parent.exists()


def test_errors_and_warnings_are_ours():
    with pytest.raises(anechoic.InputError, match=r"^ordre: Unknown key 'ordre'. Did you mean 'order'"):
        anechoic.run(duct(ordre=2))
    with pytest.raises(anechoic.AnechoicError, match="NOT AS EXPECTED"):
        anechoic.run(duct(expect=[{"table": "probes", "value": 7, "tolerance": 1e-3}]))
    with pytest.warns(anechoic.AnechoicWarning, match="Nothing uses the parameter 'idle'"):
        anechoic.run(duct(parameters={"idle": 1}))
    with pytest.raises(anechoic.AnechoicError, match="ANECHOIC_COMMAND"):
        anechoic.Session("no such launcher").run(duct())


def process_of_a_run(_=None):
    assert_wave(anechoic.run(duct()).table("probes"))
    return anechoic._shared._process.pid


def test_runs_share_a_process_but_not_with_a_fork_and_a_lost_one_is_replaced():
    first = process_of_a_run()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply(process_of_a_run) != first
    assert process_of_a_run() == first
    os.kill(first, signal.SIGKILL)
    anechoic._shared._process.wait()
    assert process_of_a_run() != first
