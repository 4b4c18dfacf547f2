"""The JSON Schema of specs and method files. The reader takes its known keys from here, so the two cannot drift."""

from typing import Any, TypeAlias

from reporter.formats import LAYOUTS, PAPERS, UNIT_SYSTEMS
from reporter.formula.doubts import OF_INPUTS, OF_STEPS, OF_USE
from reporter.model.drawings import LOOKS
from reporter.sources.files import built_in_drawings

Schema: TypeAlias = dict[str, Any]

MATCHES = ("exact", "next-higher", "next-lower", "interpolate", "band")
DOCUMENT_TEXTS = ("title", "owner", "project", "customer")
DOCUMENT_CODES = ("number", "revision", "drawing", "prepared_by", "checked_by", "approved_by")


def _scalar(description: str) -> Schema:
    return {"type": ["string", "number", "boolean", "null"], "description": description}


def _text(description: str) -> Schema:
    return {"$ref": "#/$defs/text", "description": description}


def _flag(description: str) -> Schema:
    return {"enum": [True, False, "true", "false", "yes", "no"], "description": description}


def _list(items: Schema, description: str) -> Schema:
    return {"type": "array", "items": items, "description": description}


def _map(values: Schema, description: str) -> Schema:
    return {"type": ["object", "null"], "additionalProperties": values, "description": description}


def _object(properties: Schema, *required: str) -> Schema:
    return {"type": "object", "properties": properties, "additionalProperties": False, "required": list(required)}


def _ref(name: str) -> Schema:
    return {"$ref": f"#/$defs/{name}"}


def _accept(codes: tuple[str, ...]) -> Schema:
    code = {"enum": list(codes)}
    return {"accept": {"anyOf": [code, _list(code, "Several.")], "description": "A doubt that does not apply here."}}


_SINGLE = _scalar("A number with its unit, a choice, a name from a catalogue, or a formula of calculation.value.")
_ROW = {"anyOf": [_SINGLE, _map(_SINGLE, "A row."), _list(_SINGLE, "The header, or a row.")]}
_VALUE = {"anyOf": [_SINGLE, _list(_ROW, "A list, or rows.")]}
_ENTRY = {"anyOf": [_VALUE, _ref("input")]}
_CONDITION = {"when": _scalar("A condition. The step is left out unless it holds.")}
_APPENDIX = {"appendix": _flag("Leave its working out of the main text, and print it in the appendix.")}
_PAGE_BREAK = {"page_break": _flag("Begin a new page.")}
_ANCHOR = {"name": _scalar("By which a text refers to it.")}
_WHEN = {**_CONDITION, **_accept(OF_STEPS), **_APPENDIX}
_LABEL = {"symbol": _text("How the name prints: sigma_b, or σ_0.2."), "text": _text("What it means.")}
_RESULT = {
    "name": _scalar("The name of the result. duty.damage is a new column, and M(x) a function."),
    **_LABEL,
    **_WHEN,
    "unit": _scalar("The unit of the result."),
    "digits": _scalar("Significant digits in print (default 4)."),
    "decimals": _scalar("Decimals in print."),
    "round": {"enum": ["up", "down", "nearest"], "description": "Up for a minimum, down for a maximum."},
    "result": _flag("A final result, set bold and underlined."),
    "otherwise": {"enum": [0, "0"], "description": "Where `when` is false, it is zero and formulas leave it out."},
}
_GENERAL = {"general": _flag("Show the formula in the tinted box.")}
_BESIDE = {"beside": _flag("Set it beside the step before.")}
_RANGE = _list(_scalar("A quantity or a formula."), "The two ends of the range.")
_NOTE = {
    "code": _scalar("The note's code in the JSON."),
    "warning": _flag("Repeat it in the summary."),
}
_CASE = _object(
    {"formula": _scalar("The value in this case."), "text": _text("Why this case applies."), **_CONDITION, **_NOTE},
    "formula",
)
_KEY = _object({"match": {"enum": list(MATCHES)}, "value": _scalar("The name to look up (default: the column's).")})

# A step's kind is the first of these keys that it has.
STEPS = {
    "formula": {
        "formula": _scalar("The formula."),
        "numbers_in": _map(_scalar("A unit."), "For an empirical formula: the unit of each number in it."),
        "running": _flag("Add each row's value to that of the row before."),
        **_RESULT,
        **_GENERAL,
    },
    "check": {
        "check": _scalar("actual <= limit, or <, >=, >, =."),
        "name": _scalar("The name of the check."),
        "text": _text("What is checked."),
        "met": _text("The sentence when it is met."),
        "not_met": _text("The sentence when it is not."),
        **_WHEN,
        **_GENERAL,
    },
    "solve": {
        "solve": _scalar("An equation in the step's name."),
        "vary": _scalar("An earlier value that is the unknown, through the steps that follow from it."),
        "between": _RANGE,
        **_RESULT,
        **_GENERAL,
    },
    "lookup": {
        "lookup": _scalar("The name of a table."),
        "by": _map({"anyOf": [{"enum": list(MATCHES)}, _KEY]}, "How each key column is matched."),
        "column": _scalar("The column that gives the result (default: the step's name, else the whole row)."),
        "optional": _flag("Outside the table, leave the value out. Otherwise that is an error."),
        **_RESULT,
    },
    "choose": {
        "choose": _list(_CASE, "The first case whose condition holds gives the value."),
        "compare": _list(_scalar("A name."), "Values to list side by side, with the governing one marked."),
        **_RESULT,
        **_GENERAL,
    },
    "select": {
        "select": _scalar("A table, or an input of rows."),
        "where": _scalar("The condition that a row must meet."),
        "order_by": _scalar("The column by which the rows are tried, smallest first."),
        "name": _scalar("The name of the row that is taken."),
        **_LABEL,
        **_WHEN,
    },
    "intervals": {
        "intervals": _list(_scalar("A value or a column."), "Places. A row runs from each to the next."),
        "name": _scalar("The name of the rows, whose columns are start and end."),
        "unit": _scalar("The unit of the places."),
        **_LABEL,
        **_WHEN,
    },
    "use": {
        "use": _scalar("A built-in method, or the path of a method file."),
        "with": _map(_ENTRY, "Its inputs. They may name this method's values."),
        **_APPENDIX,
        "name": _scalar("The name before each of its values."),
        "text": _text("Its heading."),
        **_CONDITION,
        **_accept(OF_USE),
    },
    "require": {
        "require": _scalar("A condition. If it is false, the input is refused."),
        "input": _scalar("The input that the error points at."),
        "text": _text("The error message."),
        **_accept(OF_STEPS),
    },
    "note": {"note": _text("A note. {name} gives a value."), **_NOTE, **_CONDITION, **_accept(OF_STEPS)},
    "chart": {
        "chart": {
            "anyOf": [
                _scalar("A result, function or column to draw, or a check whose region to draw."),
                _list(_scalar("A formula."), "Several curves."),
            ]
        },
        "log": {"anyOf": [{"enum": ["x", "y"]}, _list({"enum": ["x", "y"]}, "The logarithmic axes.")]},
        "over": {
            "anyOf": [
                _scalar("An input, a column or a variable."),
                _list(_scalar("An input."), "Two inputs, for a region."),
            ]
        },
        "between": _RANGE,
        "limit": _scalar("A formula for the limit line."),
        "limit_text": _text("The limit's label."),
        "shade": _RANGE,
        "shade_text": _text("The label of the stretch that is shaded."),
        "points": _scalar("A lookup step whose cells to draw as points."),
        "mark": _scalar("The value that is marked as the design point, or maximum, minimum or none."),
        **_ANCHOR,
        "text": _text("The caption."),
        **_WHEN,
        **_BESIDE,
    },
    "figure": {
        "figure": {"anyOf": [{"enum": list(built_in_drawings())}, _scalar("The path of a drawing."), _ref("drawing")]},
        "with": _map(_scalar("A name or a number."), "The values that the drawing shows."),
        "at_top": _flag("It heads the chapter, though it stands after the values that it shows."),
        **_ANCHOR,
        "text": _text("The caption."),
        **_WHEN,
        **_BESIDE,
    },
    "picture": {
        "picture": _scalar("An SVG, PNG or JPEG file."),
        "width": _scalar("Its width on the page, such as 80 mm."),
        **_ANCHOR,
        "text": _text("The caption."),
        **_WHEN,
        **_BESIDE,
    },
    "text": {"text": _text("Paragraphs, with *emphasis* and lists."), "title": _text("A heading."), **_WHEN, **_BESIDE},
    "page_break": {**_PAGE_BREAK, **_CONDITION},
}
_AT = _scalar("A number of mm, or a formula that gives a length.")
_POINTS = _list(_list(_AT, "x and y."), "Points. x runs along the axis, and y upwards from it.")
_LOOK = {"look": {"enum": list(LOOKS)}, **_CONDITION}
_INSCRIBED = {
    "symbol": _scalar("A name whose symbol is written."),
    "value": _scalar("A name whose symbol and value are written."),
    "text": _text("A text. {name} gives a value."),
    **_CONDITION,
}
_DIMENSION = {"at": _AT, "from": _AT, **_INSCRIBED}
# A part of a drawing is of the first of these kinds that it has a key for.
PARTS = {
    "turned": {"turned": _POINTS, **_LOOK},
    "outline": {"outline": _POINTS, **_LOOK},
    "circle": {"circle": _list(_AT, "x, y and the diameter."), **_LOOK},
    **{kind: {kind: _POINTS, **_INSCRIBED} for kind in ("line", "centre", "span")},
    "arrow": {"arrow": _POINTS, **_LOOK, **_INSCRIBED},
    "arc": {"arc": _list(_AT, "x, y, two radii, and the first and last angle in degrees."), **_INSCRIBED},
    "diameter": {"diameter": _AT, **_DIMENSION},
    "length": {"length": _list(_AT, "Its two ends."), **_DIMENSION},
    "label": {"label": _list(_AT, "x and y."), **_INSCRIBED},
    "view": {
        "view": _list(_ref("part"), "Parts that are moved together."),
        "at": _list(_AT, "How far they are moved."),
        "with": _map(_scalar("A name or a number."), "Names that hold within it."),
        "mirrored": _flag("Turn them round along the axis."),
        "marked": _scalar("A condition under which it is marked as the one that applies."),
        "width": _scalar("Of the tint behind a marked view."),
        **_INSCRIBED,
    },
    "diagram": {
        "diagram": _scalar("A formula to draw under the drawing, along its axis."),
        "over": _scalar("The formula's name for the place on the axis."),
        "between": _RANGE,
        "unit": _scalar("The unit of its values."),
        "mark": _scalar("The value that is written at its peak."),
        **_LABEL,
        **_CONDITION,
    },
    "profile": {"profile": {"enum": ["p4c", "p4c-hub"]}, **_CONDITION},
}
_COLUMN = {"unit": _scalar("The unit."), **_LABEL}
_FILE = {
    "format": _scalar("The format's version: 1."),
    "decimal_sign": {"enum": ["comma", "point"], "description": "Settles numbers like 5.000."},
}
_SHEET = {
    "title": _text("The heading."),
    "description": _text("A few sentences under the heading."),
    "inputs": _map(_ENTRY, "The inputs by name."),
    "constants": _map(_SINGLE, "Numbers with a name, which formulas, texts and drawings print as numbers."),
    "tables": _map(_ref("table"), "Tables for lookup steps."),
    "steps": _list(_ref("step"), "The steps, in order."),
    "limits": _list(_ref("text"), "Where the method holds."),
    "source": _text("What the method follows."),
    "maker": _scalar("The maker whose products the method is for."),
}
_CASES = _list(_map({"anyOf": [_ENTRY, _ref("text")]}, "A name, and inputs."), "The load cases.")
_CHOICES = {
    "choices": {"anyOf": [_list(_scalar("A choice."), "The choices."), _map(_ref("text"), "With their texts.")]}
}
_DECLARED = {
    "value": _VALUE,
    **_COLUMN,
    "work_unit": _scalar("The unit in which the lines of numbers show it."),
    "optional": _flag("A check that needs it is “not checked” without it."),
    "min": _scalar("The smallest value."),
    "max": _scalar("The largest value."),
    "above": _scalar("It must be greater than this."),
    "below": _scalar("It must be less than this."),
    "magnitude": _flag("Only its size counts, not its sign."),
    "caution": _text("Why its value does not hold elsewhere. A calculation that takes it gets this as a doubt."),
    **_CHOICES,
}
OBJECTS = {
    "input_column": _DECLARED,
    "drawing": {
        "description": _text("For those who cannot see it."),
        "values": _map(_ref("text"), "The names that `with` fills, each with the symbol that it has otherwise."),
        "frame": _list(
            _scalar("A number."), "Left, bottom, right and top. It is then drawn in points, and not fitted."
        ),
        "wide": _flag("Fit it to the whole width of the page."),
        "parts": _list(_ref("part"), "What is drawn, in order."),
    },
    "input": {
        **_DECLARED,
        "list": _flag("It is a list of such values."),
        "columns": _map({"anyOf": [_ref("input_column"), {"type": "null"}]}, "It is rows with these columns."),
        "file": _scalar("A CSV or XLSX file with its rows."),
        "rows": _list(_ROW, "The header, then its rows."),
        "catalogue": _scalar("true, or the method's own catalogue: it names a product, whose row fills other inputs."),
        "order_by": _scalar("The catalogue's column by which auto tries its rows."),
        "auto": _list(_scalar("A value."), "The values that auto tries, in order."),
        "form": _scalar("The form of a designation, such as M{size}x{pitch}."),
        "parts": _map({"anyOf": [_ref("input_column"), {"type": "null"}]}, "The parts of its form."),
        "material": _scalar("It names a material: true, or the sheet whose strengths count first."),
        "gives": {
            "anyOf": [
                _scalar("The input that the material's yield strength fills."),
                _map(_scalar("A column of the material tables."), "The inputs that the material fills."),
            ]
        },
        "by_diameter": _scalar("The input that picks the band of a sheet's strength."),
        "by_size": {
            "anyOf": [_scalar("The input for the blank's size."), _list(_scalar("An input."), "The first given.")]
        },
    },
    "column": {**_COLUMN, "choices": _map(_ref("text"), "How its texts print.")},
    "across": {
        "name": _scalar("The key that runs along the header."),
        "first": _scalar("The first of its headings, if they are texts."),
        **_COLUMN,
        "materials": _scalar("A sheet."),
    },
    "table": {
        "title": _text("The table's heading."),
        "file": _scalar("A CSV or XLSX file."),
        "rows": _list(_list(_scalar("A cell."), "A row."), "The header, then the rows."),
        "columns": _map(_ref("column"), "Unit, symbol and text of each named column."),
        "across": _ref("across"),
        "cells": _ref("column"),
    },
    "reminder": {
        "inputs": _list(_scalar("An input."), "The doubt is raised if none of these is given."),
        "known_as": _list(
            _scalar("A name."), "And if the report has a value other than the default under one of these names."
        ),
        "reverses": _list(_scalar("A name."), "Or if one of these changes its sign between load cases."),
        "text": _text("The doubt's sentence."),
    },
    "example": {
        "title": _text("Where the example comes from."),
        "inputs": _map(_ENTRY, "Its inputs."),
        "expect": _map(_SINGLE, "Its results, to the digits written."),
        "checks": _map(_flag("Whether it is met."), "Its checks."),
        "tolerance": _scalar("How far a result may depart, as in 0.4 %. It is for a source that rounds as it goes."),
    },
    "method": {
        **_FILE,
        "translated": _flag("Its English texts are in the built-in message catalogues."),
        **_SHEET,
        "reminders": _list(_ref("reminder"), "Inputs that are easily forgotten."),
        "examples": _list(_ref("example"), "Worked examples, which `reporter check` runs."),
    },
    "calculation": {
        "id": _scalar("Its name in references (default: the method's name)."),
        "method": _scalar("A built-in method, or the path of a method file."),
        **_SHEET,
        "load_cases": _CASES,
        **_accept(OF_INPUTS),
        **_APPENDIX,
        **_PAGE_BREAK,
    },
    "conclusion": {
        "verdict": _scalar("A calculation's id, or one of its checks: hub.diameter (default: the whole report)."),
        "met": _text("The text if it is met, and not in doubt."),
        "not_met": _text("The text if it is not met."),
        "open": _text("The text if it was not checked, or is in doubt."),
    },
    "chapter": {
        "id": _scalar("By which a text refers to it."),
        "title": _text("The heading."),
        "text": {
            "anyOf": [
                _text("Markdown. {motor.torque} gives a value, and {@name} a number."),
                _list({"anyOf": [_ref("text"), _ref("conclusion"), _object(_PAGE_BREAK)]}, "Its parts, in order."),
            ]
        },
        **_PAGE_BREAK,
    },
    "revision": {
        "revision": _scalar("The revision's index."),
        "date": _scalar("Its date."),
        "description": _text("What changed."),
        "by": _scalar("Who changed it."),
    },
    "document": {
        **{key: _text("A field of the title block.") for key in DOCUMENT_TEXTS},
        **{key: _scalar("A field of the title block.") for key in DOCUMENT_CODES},
        "date": _scalar("2026-03-09 or 9.3.2026 (default: today)."),
        "description": _text("A text above the summary."),
        "logo": _scalar("An SVG, PNG or JPEG file."),
        "accent": _scalar('The colour of headings, such as "#17456b".'),
        "status": {"enum": ["draft", "released"], "description": "A draft has a watermark."},
        "revisions": _list(_ref("revision"), "The revision table."),
        "fields": _map(_ref("text"), "Further fields of the title block, by their labels."),
        "footer": _text("A text at the foot of each page."),
        "paper": {"enum": list(PAPERS), "description": "Default: a4."},
        "layout": {"enum": list(LAYOUTS), "description": "With all working, without it, or on one page."},
        "cover": _scalar("true, or your own page as a PDF or a picture."),
    },
    "house_style": {
        "format": _FILE["format"],
        "document": _ref("document"),
        "wording": _map(_ref("text"), "For one of the report's English texts, your own by language."),
        "translations": _list(_scalar("A .po file."), "More wording, or another language."),
        "word_template": _scalar("A .dotx or .docx file."),
    },
    "spec": {
        **_FILE,
        "language": _scalar("en, de, sv, cs, fi, or a pair such as sv+en."),
        "house_style": _scalar("A file with the firm's defaults for document, its wording and its Word template."),
        "units": {"enum": list(UNIT_SYSTEMS), "description": "us prints inch units."},
        "document": _ref("document"),
        "tables": _flag("Whether the whole tables are printed at the end."),
        "catalogues": _list(_scalar("A CSV or XLSX file."), "Product catalogues."),
        "materials": _list(_scalar("A CSV or XLSX file."), "Tables of your own materials."),
        "translations": _list(_scalar("A .po file."), "A firm's own wording, or another language."),
        "columns": _map(_scalar("An input or a key, such as torque."), "For a batch: its table's own headings."),
        "built_in": _scalar("A folder with copies that take the place of the built-in methods and data."),
        "inputs": _SHEET["inputs"],
        "load_cases": _CASES,
        "calculations": _list({"anyOf": [_ref("calculation"), _ref("chapter")]}, "Calculations and chapters of text."),
    },
    "case": _CASE["properties"],
    "key": _KEY["properties"],
}


def json_schema() -> Schema:
    required = {"spec": ["calculations"], "method": ["steps"]}
    definitions = {name: _object(keys, *required.get(name, [])) for name, keys in OBJECTS.items()}
    definitions["step"] = {
        "anyOf": [*(_object(keys, kind) for kind, keys in STEPS.items()), _object(STEPS["text"], "title")]
    }
    definitions["part"] = {"anyOf": [_object(keys, kind) for kind, keys in PARTS.items()]}
    definitions["text"] = {"anyOf": [_scalar("Text."), _map(_scalar("Text."), "Text by language.")]}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "A reporter spec, method file or house style",
        "if": {"required": ["steps"]},
        "then": _ref("method"),
        "else": {"anyOf": [_ref("spec"), _ref("house_style")]},
        "$defs": definitions,
    }
