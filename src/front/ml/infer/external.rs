//! `external`. In the library it names an operation; in a program, a value of the library.

use super::Checker;
use crate::front::Problem;
use crate::front::ml::Result;
use crate::front::ml::builtin::Builtin;
use crate::front::ml::syntax::{Placed, Type};
use crate::front::ml::typed::{Generic, VarId};

/// Each of OCaml's primitives that a program may name, and the values that it may be.
const PRIMITIVES: &str = "\
    %identity Fun.id Char.code Char.unsafe_chr, %opaque Sys.opaque_identity, %ignore ignore, %raise raise, \
    %reraise raise, %raise_notrace raise, %apply @@, %revapply |>, %equal =, %notequal <>, %lessthan <, \
    %lessequal <=, %greaterthan >, %greaterequal >=, %compare compare, %eq ==, %noteq !=, %boolnot not, \
    %sequand &&, %sequor ||, %negint ~-, %succint succ, %predint pred, %addint +, %subint -, %mulint *, \
    %divint /, %modint mod, %andint land, %orint lor, %xorint lxor, %lslint lsl, %lsrint lsr, %asrint asr, \
    %ltint <, %leint <=, %gtint >, %geint >=, %negfloat ~-., %addfloat +., %subfloat -., %mulfloat *., \
    %divfloat /., %absfloat abs_float, %eqfloat =, %noteqfloat <>, %ltfloat <, %lefloat <=, %gtfloat >, \
    %gefloat >=, %floatofint float, %intoffloat truncate, %field0 fst !, %field1 snd, %setfield0 :=, \
    %makemutable ref, %incr incr, %decr decr, %lazy_force Lazy.force, %array_length Array.length, \
    %array_safe_get Array.get, %array_safe_set Array.set, %array_unsafe_get Array.unsafe_get, \
    %array_unsafe_set Array.unsafe_set, %string_length String.length, %string_safe_get String.get, \
    %string_unsafe_get String.unsafe_get, %string_safe_set Bytes.set, %string_unsafe_set Bytes.unsafe_set, \
    %bytes_length Bytes.length, %bytes_safe_get Bytes.get, %bytes_safe_set Bytes.set, \
    %bytes_unsafe_get Bytes.unsafe_get, %bytes_unsafe_set Bytes.unsafe_set, %bytes_to_string Bytes.unsafe_to_string, \
    caml_make_vect Array.make, caml_create_bytes Bytes.create, caml_compare compare, caml_equal =, \
    caml_int_compare compare, caml_float_compare compare, caml_string_compare compare, caml_string_equal =, \
    caml_int_of_string int_of_string, caml_float_of_string float_of_string, caml_sqrt_float sqrt, \
    caml_sin_float sin, caml_cos_float cos, caml_tan_float tan, caml_atan_float atan, caml_exp_float exp, \
    caml_log_float log, caml_power_float **, caml_floor_float floor, caml_ceil_float ceil, caml_sys_exit exit";

/// The library's values that a primitive may be, by module and name.
fn meanings(primitive: &str) -> Vec<(&'static str, String)> {
    for (prefix, module) in [("%int32_", "Int32"), ("%int64_", "Int64"), ("%nativeint_", "Nativeint")] {
        let name = match primitive.strip_prefix(prefix) {
            None => continue,
            Some("mod") => "rem".to_owned(),
            Some("lsl") => "shift_left".to_owned(),
            Some("asr") => "shift_right".to_owned(),
            Some("lsr") => "shift_right_logical".to_owned(),
            Some(name @ ("and" | "or" | "xor")) => format!("log{name}"),
            Some(name) => name.to_owned(),
        };
        return vec![(module, name)];
    }
    let row = PRIMITIVES.split(", ").find_map(|row| row.strip_prefix(primitive)?.strip_prefix(' '));
    let split =
        |value: &'static str| match value.split_once('.').filter(|_| value.starts_with(char::is_uppercase)) {
            Some((module, name)) => (module, name.to_owned()),
            None => ("Stdlib", value.to_owned()),
        };
    row.into_iter().flat_map(|row| row.split(' ')).map(split).collect()
}

impl<'a> Checker<'a> {
    pub(super) fn external(
        &mut self,
        name: &'a str,
        ty: &Type<'a>,
        operation: Placed<&'a str>,
    ) -> Result<VarId> {
        let (var, Placed { kind: operation, span }) = (self.declare_value(name, ty)?, operation);
        if let Some(builtin) = Builtin::from_name(operation).filter(|_| self.in_library()) {
            let (entry, unit, needs) = (&mut self.program.vars[var.0], self.here.unit, builtin.needs());
            (entry.builtin, entry.quiet) = (Some(builtin), builtin.is_quiet());
            let generic = |&generic| Generic { var: generic, unit, start: var.0, needs, instances: vec![] };
            self.program.generics.extend(entry.generics.iter().map(generic));
            if builtin == Builtin::Inspect {
                self.program.view = self.program.types.as_arrow(entry.ty).map(|(_, _, view)| view);
            }
            return Ok(var);
        }
        let meanings = meanings(operation);
        for (module, value) in &meanings {
            let actual = self.value(self.standard(module, self.bump.alloc_str(value), span))?;
            self.here.level += 1;
            let fits = self.view_as(var, actual);
            self.here.level -= 1;
            if fits {
                return Ok(var);
            }
        }
        let at = if meanings.is_empty() { "" } else { " at this type" };
        Err(Problem::error(span, format!("the external primitive `{operation}` is not supported{at}")))
    }
}
