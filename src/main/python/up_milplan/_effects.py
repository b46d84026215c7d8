"""The effects of an action as PDDL."""

from collections.abc import Container, Iterator, Sequence

from unified_planning.model import Effect, Fluent, FNode

from up_milplan._terms import Terms, UnsupportedError, group


def write_effects(effects: Sequence[Effect], terms: Terms) -> Iterator[str]:
    for position, effect in enumerate(effects):
        for condition, change in _cases(effect, effects[:position], terms):
            yield _wherever(effect, "when", condition, change, terms)


def write_needed_values(
    effects: Sequence[Effect], unset: Container[Fluent], terms: Terms
) -> Iterator[str]:
    """Preconditions that an increase or decrease finds a value.

    The planner would start a counter without any initial value at 0, and the library does not.
    """
    for effect in effects:
        if not effect.is_assignment() and effect.fluent.fluent() in unset:
            fluent = terms.text(effect.fluent)
            yield _wherever(effect, "imply", effect.condition, group("=", fluent, fluent), terms)


def _wherever(effect: Effect, link: str, condition: FNode, part: str, terms: Terms) -> str:
    text = part if condition.is_true() else group(link, terms.text(condition), part)
    return group("forall", group(terms.typed(effect.forall)), text) if effect.forall else text


def _cases(effect: Effect, earlier: Sequence[Effect], terms: Terms) -> list[tuple[FNode, str]]:
    logic = effect.environment.expression_manager
    fluent = terms.text(effect.fluent)
    if effect.fluent.type.is_bool_type():
        add, delete = fluent, group("not", fluent)
        if effect.value.is_bool_constant():
            return [(effect.condition, add if effect.value.is_true() else delete)]
        return [
            (logic.And(effect.condition, effect.value), add),
            (logic.And(effect.condition, logic.Not(effect.value)), delete),
        ]
    value = terms.text(effect.value)
    if effect.is_assignment():
        return [(_unless_repeated(effect, earlier), group("assign", fluent, value))]
    verb = "increase" if effect.is_increase() else "decrease"
    return [(effect.condition, group(verb, fluent, value))]


def _unless_repeated(effect: Effect, earlier: Sequence[Effect]) -> FNode:
    """The library lets an action assign one value twice to a fluent, and PDDL does not."""
    logic = effect.environment.expression_manager
    target = effect.fluent
    rivals = [e for e in earlier if e.is_assignment() and e.fluent.fluent() == target.fluent()]
    if any(logic.VariableExp(variable) not in target.args for variable in effect.forall) or (
        rivals and any(each.forall for each in [effect, *rivals])
    ):
        raise UnsupportedError(f"a universal effect may assign {target} more than once")
    repeats = [
        logic.And(
            rival.condition,
            logic.Equals(rival.value, effect.value),
            *map(logic.Equals, rival.fluent.args, target.args),
        )
        for rival in rivals
    ]
    return logic.And(effect.condition, *map(logic.Not, repeats))
