"""What may be added to a report after a signature without breaking it: more signatures, as PDF readers make them."""

from collections.abc import Iterable
from copy import copy

from pyhanko.sign.diff_analysis import (
    DEFAULT_DIFF_POLICY,
    FieldComparisonContext,
    FieldComparisonSpec,
    FormUpdate,
    FormUpdatingRule,
    GenericFieldModificationRule,
    ModificationLevel,
    SigFieldCreationRule,
    SigFieldModificationRule,
)
from pyhanko.sign.diff_analysis.constants import VALUE_UPDATE_KEYS

_OF_A_SIGNER = ("/Lock", "/MK")  # which fields their signature locks, and their own field's border and background


class _Signing(SigFieldModificationRule):
    """These keys may change in a field only as it gets its signature."""

    def check_form_field(
        self, fq_name: str, spec: FieldComparisonSpec, context: FieldComparisonContext
    ) -> Iterable[tuple[ModificationLevel, FormUpdate]]:
        new = spec.new_field
        if spec.field_type != "/Sig" or new is None or "/V" not in new or "/V" in (spec.old_field or ()):
            yield from super().check_form_field(fq_name, spec, context)
            return
        lenient = SigFieldModificationRule(value_update_keys={*VALUE_UPDATE_KEYS, *_OF_A_SIGNER})
        yield from lenient.check_form_field(fq_name, spec, context)
        for key in (key for key in _OF_A_SIGNER if key in new):
            for added in context.new.collect_dependencies(new.raw_get(key), since_revision=context.old.revision + 1):
                if context.old.is_ref_unassignable(added):  # never an object that a page has
                    yield ModificationLevel.FORM_FILLING, FormUpdate(added, field_name=fq_name)


POLICY = copy(DEFAULT_DIFF_POLICY)
_NEW_FIELDS = SigFieldCreationRule()  # type: ignore[no-untyped-call]
POLICY.form_rule = FormUpdatingRule([_NEW_FIELDS, _Signing(), GenericFieldModificationRule()])
