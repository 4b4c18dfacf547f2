"""Reads a step that takes the first row that is enough."""

from reporter.formula.dimensions import kind_of
from reporter.formula.tree import Condition, Name
from reporter.language import Symbol
from reporter.messages import Place, Refusal, Text, coded, fault, located, suggestion
from reporter.model.label import Label
from reporter.model.method import column_of, names_given
from reporter.model.steps import SelectStep, Step
from reporter.sources.values import Fields, one_of, required, string
from reporter.spec.methods.tables import read_label
from reporter.spec.steps.binding import Binder
from reporter.spec.steps.scope import Scope
from reporter.spec.steps.value import condition_doubts, name_taken, new_name


def read_select(scope: Scope, fields: Fields, place: Place, when: Condition | None) -> Step:
    name = new_name(scope, fields, place, may_be_column=False)
    if name in scope.checks:
        raise Refusal(name_taken(name))
    with located(fields["select"].place):
        scope.resolve([string(fields["select"])])
        source = one_of(fields["select"], {**scope.row_sets, **scope.tables})
        scope.resolve([f"{source}."])
    columns = scope.row_sets[source]
    where = Binder(scope).condition(required(fields, "where", place))
    tested = scope.columns_in(condition=where)
    if not tested:
        cause = coded("unused", "The condition names no column of “{name}”.", name=source)
        raise fault(fields["where"].place, cause, suggestion("", columns))
    entered = [name for name in tested if name in scope.kinds and all(name not in names_given(s) for s in scope.steps)]
    if "order_by" in fields:
        order = Binder(scope, {column_of(column): Name(column) for column in columns}).formula(fields["order_by"])
        scope.numbers(order.names)
        kind_of(order, scope.kinds)
        if not scope.columns_in(order):
            cause = coded("unknown-name", "The table has no such column.")
            raise fault(fields["order_by"].place, cause, suggestion("", map(column_of, columns)))
    elif entered:  # a computed stress would put the largest size first
        order = Name(entered[0])
    else:
        raise Refusal(coded("missing-key", "The key “{key}” is missing.", key="order_by"))
    scope.require_single(*(Name(other) for other in scope.columns_in(order, condition=where) if other not in columns))
    label, table = read_label(scope.reading, name, fields), scope.tables.get(source)
    gives = {f"{name}.{column_of(column)}": column for column in columns}
    add_row(scope, name, label)
    plain = {new: Label(Symbol(scope.labels[old].symbol.written), scope.labels[old].text) for new, old in gives.items()}
    taken = scope.taken_for(source, plain.values())
    for new, column in gives.items():
        scope.add_like(new, scope.distinct(plain[new], name, taken=taken), column)
    scope.checks[name] = None
    title = table.title if table else scope.labels[source].text if source in scope.labels else None
    return SelectStep(
        place=place,
        when=when,
        name=name,
        label=label,
        where=where,
        order=order,
        gives=gives,
        title=title or Text.plain(source),
        table=table,
        rows=scope.columns_in(order, condition=where),
        doubts=condition_doubts(scope, where),
    )


def add_row(scope: Scope, name: str, label: Label) -> None:
    """On its own, a row's name stands for its first text."""
    scope.add_text(name, label, ())
    scope.rows.add(name)
    scope.owners.add(name)
