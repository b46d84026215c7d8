"""The engine ``milplan`` for unified-planning. Importing it adds it to the global environment."""

from unified_planning.environment import Environment, get_environment

from up_milplan._engine import NAME, Milplan

__all__ = ["Milplan", "register"]


def register(environment: Environment) -> None:
    """Makes the engine known to an environment of your own."""
    if NAME not in environment.factory.engines:
        environment.factory.add_engine(NAME, __name__, Milplan.__name__)


register(get_environment())
