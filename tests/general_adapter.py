"""Plays FEWS's workflows and General Adapter from a configuration, following its schemas and documentation."""

import re
import shutil
import subprocess
import sysconfig
from pathlib import Path
from xml.etree import ElementTree

import numpy as np

from tests.cases import PI, at, diagnostics, document, read, series, stamp


def text(element, name):
    return element.findtext(f"{{*}}{name}")


def texts(element, name):
    return [child.text for child in element.iterfind(f"{{*}}{name}")]


class Fews:
    """`database` maps a module instance to its series; `model` stands in for the user's own module."""

    def __init__(self, config, home, time0, database, model=None):
        self.config, self.time0, self.database, self.model = config, at(time0), database, model
        launcher = shutil.which("fews-adapter", path=sysconfig.get_path("scripts"))
        self.variables = {
            "%REGION_HOME%": str(home),
            "$FEWS_ADAPTER$": launcher,
            "$CLIMATE_INDEX_FOLDER$": str(home / "indices"),
        }
        self.modifier, self.log = {}, []

    def load(self, name):
        return ElementTree.parse(self.config / f"{name}.xml").getroot()

    def declared(self, file, element):
        return {
            found.get("id"): found for found in self.load(f"RegionConfigFiles/{file}").iterfind(f".//{{*}}{element}")
        }

    def expand(self, value):
        return re.sub(r"%\w+%|\$\w+\$", lambda found: self.variables[found[0]], value)

    def run(self, workflow):
        assert workflow in self.declared("WorkflowDescriptors", "workflowDescriptor")
        for activity in self.load(f"WorkflowFiles/{workflow}"):
            module, ensemble = text(activity, "moduleInstanceId"), activity.find("{*}ensemble")
            if not (self.config / f"ModuleConfigFiles/{module}.xml").exists():
                assert text(ensemble, "runInLoop") == "true"
                for member in self.members(ensemble):
                    self.model(text(ensemble, "ensembleId"), str(member))
                continue
            assert module in self.declared("ModuleInstanceDescriptors", "moduleInstanceDescriptor")
            root = self.load(f"ModuleConfigFiles/{module}")
            if root.tag.endswith("timeSeriesImportRun"):
                folder = Path(self.expand(text(root, "import/{*}general/{*}folder")))
                self.store(
                    root.findall(".//{*}timeSeriesSet"), [one for path in folder.iterdir() for one in read(path)]
                )
            else:
                assert text(ensemble, "runInLoop") == "false"
                self.general_adapter(root)

    def members(self, element):
        limits = element.find("{*}ensembleMemberIndexRange")
        return limits is not None and range(int(limits.get("start")), int(limits.get("end")) + 1)

    def select(self, wanted, found):
        """The series of a time series set, each location of which must have some."""
        places = texts(wanted, "locationId") or texts(
            self.declared("LocationSets", "locationSet")[text(wanted, "locationSetId")], "locationId"
        )
        assert set(places) <= set(self.declared("Locations", "location"))
        assert text(wanted, "parameterId") in self.declared("Parameters", "parameter")
        key, members = (
            (text(wanted, "parameterId"), tuple(texts(wanted, "qualifierId")), text(wanted, "ensembleId")),
            self.members(wanted),
        )
        chosen = [s for s in found if s.location in places and (s.parameter, s.qualifiers, s.ensemble or "main") == key]
        other_form = [s for s in found if s.parameter == "ESP_VOLUME" == key[0] and s.qualifiers[0] == key[1][0]]
        assert {s.location for s in chosen or other_form} == set(places), f"nothing found for {key}"
        assert not members or all(int(s.member) in members for s in chosen), "members would be dropped without a word"
        step = wanted.find("{*}timeStep")
        if step.get("unit") == "hour":
            assert all((np.diff(s.times).astype(int) == 3600 * int(step.get("multiplier"))).all() for s in chosen)
        return chosen

    def store(self, sets, found):
        self.database[text(sets[0], "moduleInstanceId")] = [
            one for wanted in sets for one in self.select(wanted, found)
        ]

    def export(self, activity, folder):
        """Writes the file, and gives the end of the period that it covers."""
        parts, packed, end = [], [], self.time0
        for wanted in activity.iterfind(".//{*}timeSeriesSet"):
            period = wanted.find("{*}relativeViewPeriod")
            first, last = (
                (self.time0 + 86400 * int(period.get(side)) for side in ("start", "end"))
                if period is not None
                else (at("1000"), at("3000"))
            )
            kind = self.kinds()[text(wanted, "parameterId")]
            for s in self.select(wanted, self.database[text(wanted, "moduleInstanceId")]):
                inside = (s.times >= first) & (s.times <= last)
                parts.append(
                    series(
                        s.location,
                        s.parameter,
                        s.times[inside],
                        s.values[inside],
                        kind,
                        s.units,
                        s.member and int(s.member),
                    )
                )
                packed.append(np.nan_to_num(s.values[inside], nan=-999))
                end = max(end, s.times[-1] if period is None else last)
        path, content = folder / text(activity, "exportFile"), document(*parts)
        if text(activity, "exportBinFile") == "true":
            content = re.sub(r"  <event.*\n", "", content)
            np.concatenate(packed).astype("<f4").tofile(path.with_suffix(".bin"))
        path.write_text(content, encoding="utf-8")
        return path, self.time0 if text(activity, "ignoreRunPeriod") == "true" else end

    def kinds(self):
        groups = self.declared("Parameters", "parameterGroup").values()
        return {group.find("{*}parameter").get("id"): text(group, "parameterType") for group in groups}

    def export_parameters(self, activity, folder):
        content = (self.config / f"ModuleParFiles/{text(activity, 'moduleInstanceId')}.xml").read_text(encoding="utf-8")
        allowed = texts(
            self.load("RegionConfigFiles/ModifierTypes"), "moduleParameterModifier/{*}filter/{*}moduleParameterId"
        )
        assert all(name in allowed and f'id="{name}"' in content for name in self.modifier)
        changed = "".join(
            f'<parameter id="{k}"><stringValue>{v}</stringValue></parameter>' for k, v in self.modifier.items()
        )
        group = f'<group id="modifier" modified="true">{changed}</group>' if changed else ""
        (path := folder / text(activity, "fileName")).write_text(
            content.replace("</parameters>", group + "</parameters>"), encoding="utf-8"
        )
        return path

    def general_adapter(self, root):
        general = root.find("{*}general")
        assert tuple(map(int, text(general, "piVersion").split("."))) >= (1, 5)
        self.variables["%ROOT_DIR%"] = self.expand(text(general, "rootDir"))
        work, exports, imports, diag = (
            Path(self.expand(text(general, n))) for n in ("workDir", "exportDir", "importDir", "diagnosticFile")
        )
        for pattern in map(
            Path, map(self.expand, texts(root, "activities/{*}startUpActivities/{*}purgeActivity/{*}filter"))
        ):
            for old in pattern.parent.glob(pattern.name):
                old.unlink()
        for folder in root.iterfind(".//{*}makeDir/{*}dir"):
            Path(self.expand(folder.text)).mkdir(parents=True, exist_ok=True)
        files, ends = zip(
            *(self.export(activity, exports) for activity in root.iterfind(".//{*}exportTimeSeriesActivity")),
            strict=True,
        )
        (importing,) = root.iterfind(".//{*}importTimeSeriesActivity")
        parameters = self.export_parameters(root.find(".//{*}exportParameterActivity"), exports)
        output = imports / text(importing, "importFile")
        Path(self.expand(root.findtext(".//{*}exportRunFileActivity/{*}exportFile"))).write_text(
            f'<Run xmlns="{PI}" version="1.14"><timeZone>0.0</timeZone><startDateTime {stamp(self.time0)}/>'
            f"<endDateTime {stamp(max(ends))}/><time0 {stamp(self.time0)}/><workDir>{work}</workDir>"
            f"<inputParameterFile>{parameters}</inputParameterFile>"
            + "".join(f"<inputTimeSeriesFile>{path}</inputTimeSeriesFile>" for path in files)
            + f"<outputDiagnosticFile>{diag}</outputDiagnosticFile>"
            + f"<outputTimeSeriesFile>{output}</outputTimeSeriesFile></Run>",
            encoding="utf-8",
        )
        execute = root.find(".//{*}executeActivity")
        command = map(self.expand, [text(execute, "command/{*}executable"), *texts(execute, "arguments/{*}argument")])
        status = subprocess.run(list(command), cwd=work, timeout=int(text(execute, "timeOut")) / 1000).returncode
        self.log = diagnostics(diag)
        assert status == 0 and min(level for level, _ in self.log) > 1, self.log
        self.store(importing.findall(".//{*}timeSeriesSet"), read(output))
