//! The code between the program and the runtime.

use super::{Emitter, GPRS};
use crate::backend::native::ir::{Service, reg};
use crate::backend::native::rt::{EXTRAS, field, handlers};
use crate::backend::native::word;
use dynasmrt::x64::X64Relocation;
use dynasmrt::{DynamicLabel, DynasmApi, DynasmLabelApi, VecAssembler};

pub(super) struct Stubs {
    /// Makes the request in `rax` and `esi`, and gives the result in `rax`. It keeps no other register.
    pub serve: DynamicLabel,
    /// As `serve`, for a comparison. It answers by itself if both operands are integer words.
    pub compare: DynamicLabel,
    /// As `serve`, for `seq`, which it answers by itself.
    pub same_text: DynamicLabel,
    /// Collects, and keeps all registers but `rax` and `rdx`.
    pub collect: DynamicLabel,
    /// The write barrier, before a young pointer is stored at `rdx`. It keeps the same registers.
    pub remember: DynamicLabel,
}

impl Stubs {
    pub fn new(ops: &mut VecAssembler<X64Relocation>) -> Stubs {
        let [serve, compare, same_text, collect, remember] = [(); 5].map(|()| ops.new_dynamic_label());
        Stubs { serve, compare, same_text, collect, remember }
    }
}

impl Emitter<'_> {
    fn enter(&mut self) {
        // Seven pushes keep the thread's stack aligned for calls.
        asm!(self
            ; push rbx; push rbp; push r12; push r13; push r14; push r15; push rax
            ; mov r14, rdi
            ; mov [r14 + field!(host_sp)], rsp
            ; mov r15, [r14 + field!(hp)]
        );
    }

    pub(super) fn unwind(&mut self) {
        asm!(self
            ; mov rax, [r14 + field!(handler)]
            ; mov rsp, [BYTE rax + handlers::BASE as i8]
            ; jmp QWORD [BYTE rax + handlers::ADDRESS as i8]
        );
    }

    /// Writes `Image::call`, then the stubs. Gives the offsets of `Image::resume` and of the watermark.
    pub(super) fn stubs(&mut self) -> (usize, usize) {
        self.enter();
        asm!(self
            ; mov rsp, [r14 + field!(sp)]
            ; mov rax, rsi
            ; mov Rq(GPRS[0]), [r14 + field!(saved)]
            ; mov Rq(GPRS[1]), [r14 + field!(saved) + 8]
            ; call rax
            ; mov [r14 + field!(saved)], Rq(GPRS[0])
            ; mov [r14 + field!(hp)], r15
            ; mov rsp, [r14 + field!(host_sp)]
            ; ->stopped:
            ; pop rax; pop r15; pop r14; pop r13; pop r12; pop rbp; pop rbx
            ; ret
        );
        let resume = self.ops.offset().0;
        self.enter();
        self.unwind();
        asm!(self
            ; .align 16
            ; =>self.stubs.compare
            ; mov rdi, [r14 + EXTRAS as i32]
            ; mov rcx, [r14 + EXTRAS as i32 + 8]
            ; mov edx, edi
            ; and edx, ecx
            ; test dl, 1
            ; jz =>self.stubs.serve
            ; cmp rdi, rcx
            ; setg al
            ; setl dl
            ; sub al, dl
            ; movsx rax, al
            ; lea rax, [rax + rax + 1]
            ; ret

            ; .align 16
            ; =>self.stubs.serve
        );
        self.call_runtime();
        asm!(self; ret);
        self.barrier();
        self.same_text();
        asm!(self; =>self.stubs.collect);
        self.preserving(Service::Collect);
        let watermark = self.ops.offset().0;
        asm!(self
            ; mov rax, [r14 + field!(displaced)]
            ; lea rdx, [rsp - 8]
            ; older:
            ; sub rax, 16
            ; cmp rdx, [rax + 8]
            ; jne <older
            ; mov [r14 + field!(displaced)], rax
            ; jmp QWORD [rax]
        );
        (resume, watermark)
    }

    /// Makes the request in `rax` and `esi`, on the thread's own stack.
    fn call_runtime(&mut self) {
        asm!(self
            ; mov [r14 + field!(hp)], r15
            ; mov [r14 + field!(sp)], rsp
            ; mov rsp, [r14 + field!(host_sp)]
            ; mov rdi, r14
            ; call rax
            ; cmp QWORD [r14 + field!(stopped)], 0
            ; jne ->stopped
            ; mov r15, [r14 + field!(hp)]
            ; mov rsp, [r14 + field!(sp)]
        );
    }

    /// Compares the headers, and then whole words, since strings are padded with zeros.
    fn same_text(&mut self) {
        asm!(self
            ; .align 16
            ; =>self.stubs.same_text
            ; mov rdi, [r14 + EXTRAS as i32]
            ; mov rsi, [r14 + EXTRAS as i32 + 8]
            ; mov ecx, [rdi + word::LENGTH]
            ; shr ecx, 1
            ; mov eax, word::int(0) as i32
            ; next:
            ; mov rdx, [rdi]
            ; cmp rdx, [rsi]
            ; jne >done
            ; add rdi, 8
            ; add rsi, 8
            ; sub rcx, 8
            ; cmp rcx, -8
            ; jg <next
            ; mov eax, word::int(1) as i32
            ; done:
            ; ret
        );
    }

    /// A field needs no note if it is young, or if the young pointer that it holds has one.
    fn barrier(&mut self) {
        let young_end = self.offsets.young_end as i32;
        asm!(self
            ; .align 16
            ; =>self.stubs.remember
            ; mov rax, rdx
            ; sub rax, r14
            ; cmp rax, young_end
            ; jb >done
            ; mov rax, [rdx]
            ; test al, 3
            ; jnz >note
            ; sub rax, r14
            ; cmp rax, young_end
            ; jae >note
            ; done:
            ; ret
            ; note:
            ; mov rax, [r14 + field!(log)]
            ; mov [rax], rdx
            ; add rax, 8
            ; mov [r14 + field!(log)], rax
            ; cmp rax, [r14 + field!(log_end)]
            ; jb <done
        );
        self.preserving(Service::DrainLog);
    }

    /// Makes a request with the registers saved in the context, then returns.
    fn preserving(&mut self, service: Service) {
        let saved = |reg: u8| field!(saved) + 8 * i32::from(reg);
        reg::INTS.for_each(|reg| asm!(self; mov [r14 + saved(reg)], Rq(GPRS[reg as usize])));
        (0..16).for_each(|xmm| asm!(self; vmovsd QWORD [r14 + saved(reg::FLOATS.start + xmm)], Rx(xmm)));
        self.request(service);
        self.call_runtime();
        reg::INTS.for_each(|reg| asm!(self; mov Rq(GPRS[reg as usize]), [r14 + saved(reg)]));
        (0..16).for_each(|xmm| asm!(self; vmovsd Rx(xmm), QWORD [r14 + saved(reg::FLOATS.start + xmm)]));
        asm!(self; ret);
    }
}
