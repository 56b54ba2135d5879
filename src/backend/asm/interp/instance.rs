//! An interpreter that keeps a program's result, to call the functions in it.

use super::{End, Registers, State, Val};
use crate::backend::asm::{Verified, syntax::Label};
use crate::runtime::port::{Access, Done, Passing, Port};
use crate::runtime::{Account, Failure, Host, Machine};

pub(crate) struct Instance<'h> {
    account: Account,
    state: State,
    result: Val,
    machine: Machine<'h, Label>,
}

impl<'h> Instance<'h> {
    pub fn new(program: &Verified, host: Host<'h>) -> Self {
        let (state, machine) = (State::new(program), Machine::new(host));
        Instance { account: Account::default(), state, result: Val::Unit, machine }
    }

    /// Runs the program itself.
    pub fn start(&mut self) -> Done {
        let Instance { account, state, result, machine } = self;
        account.charge(|others| {
            machine.begin(others);
            let done = state.main(machine).map(|value| *result = value);
            state.clear();
            machine.host.hand_over(done)
        })
    }

    /// Follows `path` from the program's result, with the arguments that `give` pushes.
    pub fn call(
        &mut self,
        path: &[Access],
        give: &mut dyn FnMut(&mut dyn Port) -> Done,
        take: &mut dyn FnMut(&mut dyn Port) -> Done,
    ) -> Done {
        let Instance { account, state, result, machine } = self;
        account.charge(|others| {
            machine.begin(others);
            let mut port = Passing { values: Vec::new(), limit: machine.host.options.max_heap };
            give(&mut port)?;
            port.values.reverse();
            let value = path.iter().try_fold(result.clone(), |value, access| match *access {
                Access::Field(index) => Ok(value.fields()[index].clone()),
                Access::Force => state.apply(machine, &value, None),
                Access::Apply => state.apply(machine, &value, Some(port.pop())),
            });
            port.values.push(machine.host.hand_over(value)?);
            take(&mut port)
        })
    }
}

impl State {
    /// Drops the registers, frames and handlers of code that has ended.
    fn clear(&mut self) {
        (self.registers, self.handlers, self.handler_bytes) = (Registers::default(), Vec::new(), 0);
    }

    fn apply(
        &mut self,
        machine: &mut Machine<Label>,
        closure: &Val,
        arg: Option<Val>,
    ) -> Result<Val, Failure> {
        // A panic in the last call would have left its frames.
        self.clear();
        let (code, env) = (*closure.callee(), closure.fields()[1].clone());
        let file = &self.program.module().blocks[code.0 as usize].file;
        for (&(reg, _), value) in file.regs.iter().zip([env].into_iter().chain(arg)) {
            self.registers.set(reg, value).ok_or_else(|| machine.out_of_memory())?;
        }
        let end = self.enter(machine, code);
        self.clear();
        if let End::Returned(result) = end? { Ok(result) } else { Err(Failure::halted()) }
    }
}
