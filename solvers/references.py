"""Pass a named tuple of arrays between compiled functions as one pointer.

Numba passes a tuple member by member, and each array as seven words. Where many short functions share one
large tuple, copying it takes longer than their work, and compiling those copies takes longer still.
"""

from typing import Any, TypeVar

from numba import types
from numba.core import cgutils
from numba.core.typing.templates import AttributeTemplate
from numba.extending import infer_getattr, intrinsic, lower_getattr_generic, models, overload, register_model

Members = TypeVar("Members", bound=tuple[Any, ...])


def by_reference(members: Members) -> Members:
    """The tuple, of which only the attributes may be read.

    It is valid while the kernel that calls this runs. The tuple must be an argument of that kernel, so that
    the kernel's caller keeps its arrays alive.
    """
    return members


class _Reference(types.Type):  # type: ignore[misc]
    def __init__(self, members: Any) -> None:
        self.members = members
        super().__init__(f"reference to {members.instance_class.__name__}")

    @property
    def key(self) -> Any:
        return self.members


@register_model(_Reference)
class _ReferenceModel(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, reference: _Reference) -> None:
        super().__init__(manager, reference, manager.lookup(reference.members).get_value_type().as_pointer())


@intrinsic  # type: ignore[untyped-decorator]
def _put_on_stack(_typing: Any, members: Any) -> Any:
    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return cgutils.alloca_once_value(builder, arguments[0])

    return _Reference(members)(members), generate


@overload(by_reference, inline="always", strict=False)  # type: ignore[untyped-decorator]
def _compile_by_reference(members: Any) -> Any:
    return lambda members: _put_on_stack(members)


@infer_getattr
class _MemberTypes(AttributeTemplate):  # type: ignore[misc]
    key = _Reference

    def generic_resolve(self, reference: _Reference, name: str) -> Any:
        return dict(zip(reference.members.fields, reference.members, strict=True)).get(name)


@lower_getattr_generic(_Reference)  # type: ignore[untyped-decorator]
def _load_member(context: Any, builder: Any, reference: _Reference, pointer: Any, name: str) -> Any:
    position = reference.members.fields.index(name)
    member = builder.load(cgutils.gep_inbounds(builder, pointer, 0, position))
    if context.enable_nrt:
        context.nrt.incref(builder, reference.members[position], member)
    return member
