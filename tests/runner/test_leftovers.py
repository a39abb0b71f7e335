from suntilt.files import sha256_of, write_json, write_text
from suntilt.runner.leftovers import note_earlier_results, remove_leftovers


def test_only_unchanged_results_that_are_no_longer_made_are_removed(tmp_path, capsys):
    results = tmp_path / "out"
    names = ["papers/li/old.csv", "papers/kept.csv", "papers/edited.csv", "papers/input.csv"]
    names += ["thesis.tex", "sun/linked.csv"]
    (tmp_path / "elsewhere").mkdir()
    results.mkdir()
    (results / "sun").symlink_to(tmp_path / "elsewhere")
    for name in names:
        write_text(results / name, name)
    record = {part: {} for part in ["settings", "parameters", "code", "libraries", "inputs"]}
    outputs = {name: sha256_of(results / name) for name in names}
    write_json(results / "records/old.json", record | {"outputs": outputs})
    note_earlier_results(results)
    write_text(results / "papers/edited.csv", "mine now")

    manifest = {"files": {"papers/kept.csv": {}}, "jobs": {}}
    remove_leftovers(results, manifest, [results / "papers/input.csv"])
    assert [name for name in names if not (results / name).exists()] == ["papers/li/old.csv"]
    assert not (results / "papers/li").exists() and not (results / "records/old.json").exists()
    assert "Removed 1 earlier" in capsys.readouterr().err
