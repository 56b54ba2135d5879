//! Breaks lines where OCaml's `Format` module does, so that signatures match `ocamlc -i`.

use std::borrow::Cow;

const MARGIN: usize = 78;
/// No box opens, and no line starts, to the right of this column.
const MAX_INDENT: usize = 68;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Style {
    /// A break is taken if what follows does not fit, or if that would lessen the indentation.
    Fill,
    /// Unless the whole box fits, every break is taken.
    Consistent,
}

enum Piece<'a> {
    Text(Cow<'a, str>),
    /// A space, or a new line at this offset from the box's indentation.
    Break(isize),
    Open(Style, usize),
    Close,
}

/// Text in nested boxes.
#[derive(Default)]
pub(super) struct Layout<'a> {
    pieces: Vec<Piece<'a>>,
}

impl<'a> Layout<'a> {
    pub fn text(&mut self, text: impl Into<Cow<'a, str>>) -> &mut Self {
        self.push(Piece::Text(text.into()))
    }

    pub fn space(&mut self) -> &mut Self {
        self.space_at(0)
    }

    pub fn space_at(&mut self, offset: isize) -> &mut Self {
        self.push(Piece::Break(offset))
    }

    pub fn open(&mut self, style: Style, indent: usize) -> &mut Self {
        self.push(Piece::Open(style, indent))
    }

    pub fn close(&mut self) -> &mut Self {
        self.push(Piece::Close)
    }

    fn push(&mut self, piece: Piece<'a>) -> &mut Self {
        self.pieces.push(piece);
        self
    }

    /// Takes the text out, as one line.
    pub fn take_line(&mut self) -> String {
        let text = |piece| match piece {
            Piece::Text(text) => text,
            Piece::Break(_) => " ".into(),
            Piece::Open(..) | Piece::Close => "".into(),
        };
        self.pieces.drain(..).map(text).collect()
    }

    /// The width of each box, and of each break up to the next in its box.
    fn sizes(&self) -> Vec<usize> {
        let (mut sizes, mut pending, mut total) = (vec![0; self.pieces.len()], Vec::new(), 0);
        for (at, piece) in self.pieces.iter().enumerate() {
            if let Piece::Break(_) | Piece::Close = piece {
                let ends = pending.pop_if(|&mut (last, _)| matches!(self.pieces[last], Piece::Break(_)));
                let closes = pending.pop_if(|_| matches!(piece, Piece::Close));
                ends.into_iter().chain(closes).for_each(|(at, start)| sizes[at] = total - start);
            }
            match piece {
                Piece::Text(text) => total += text.len(),
                Piece::Open(..) | Piece::Break(_) => pending.push((at, total)),
                Piece::Close => {}
            }
            total += usize::from(matches!(piece, Piece::Break(_)));
        }
        sizes
    }

    /// Takes the text out, and adds it to `out` as whole lines.
    pub fn take_lines(&mut self, out: &mut String) {
        let sizes = self.sizes();
        // The style of each open box that does not fit, and every box's indentation.
        let mut boxes: Vec<(Option<Style>, usize)> = Vec::new();
        let (mut column, mut line_indent) = (0, 0);
        for (piece, size) in self.pieces.drain(..).zip(sizes) {
            let (style, indent) = boxes.last().copied().unwrap_or((None, 0));
            let fits = column + size < MARGIN;
            let new_line = match piece {
                Piece::Break(offset) => {
                    let indent = indent.saturating_add_signed(offset);
                    let wanted = !fits || line_indent > indent || style == Some(Style::Consistent);
                    Some(indent).filter(|_| style.is_some() && wanted)
                }
                Piece::Open(..) => {
                    Some(indent).filter(|_| column > MAX_INDENT && style.is_some() && indent < column)
                }
                Piece::Text(_) | Piece::Close => None,
            };
            if let Some(indent) = new_line {
                line_indent = indent.min(MAX_INDENT);
                column = line_indent;
                out.push('\n');
                out.extend(std::iter::repeat_n(' ', column));
            }
            match piece {
                Piece::Text(text) => {
                    column += text.len();
                    out.push_str(&text);
                }
                Piece::Break(_) if new_line.is_none() => {
                    column += 1;
                    out.push(' ');
                }
                Piece::Break(_) => {}
                Piece::Open(style, indent) => boxes.push((Some(style).filter(|_| !fits), column + indent)),
                Piece::Close => _ = boxes.pop(),
            }
        }
        out.push('\n');
    }
}
