//! The `language!` macro. It expands to uses of the kernel's safe interface, so it is not trusted.
//!
//! Whatever it declares for itself starts with `__`, so that no name of the user's can collide.
//!
//! | Module | Job |
//! |---|---|
//! | `declare` | Writes a language's sorts, rules, builder and views |
//! | `extend` | Merges an extension with its base, and writes the translations between them |
//! | `cross`, `preserved` | What those translations do with a premise, and the lemmas that they need |
//! | `describe` | The rules as plain data, for the printer and the reader |
//! | `support` | The types and functions that an expansion names |

pub(super) mod cross;
mod declare;
pub(super) mod describe;
mod extend;
pub(super) mod preserved;
pub(super) mod support;

/// Declares a language by its typing rules, and makes its builder and its views.
///
/// ```
/// mod calc {
///     use ferrotal::types::*;
///
///     ferrotal::language! {
///         /// Sums and conditionals.
///         pub Calc, programs are Expr;
///
///         /// Expressions.
///         sort Expr, analysed by Cases {
///             /// A number.
///             number(n: Data<i64>) -> Int;
///             /// A choice between two terms of one type.
///             choose<A>(test: Expr<Int>, yes: Expr<A>, no: Expr<A>) -> A;
///             /// A local definition.
///             define<A, B>(value: Expr<A>, body: Expr<Bind<A, B>>) -> B;
///         }
///     }
/// }
/// use calc::Build;
/// use ferrotal::{Program, types::Int};
///
/// let program: Program<calc::Calc, Int> =
///     Program::new(|b| b.define(b.number(1), b.bind(b.rep(), |b, x| b.choose(x, x, b.number(2)))));
/// assert!(program.lint().is_ok());
/// ```
///
/// A language has one or more *sorts*, and its variables are of the first. A rule has up to four
/// type parameters, each a value type unless it is marked `: Row` (a list of them) or `: Body`
/// (one under a binder), and up to six premises:
///
/// | Premise | Stands for |
/// |---|---|
/// | `Sort<T>` | A term of that sort and type. |
/// | `Sort<Bind<A, T>>`, `Sort<TyBind<B>>`, `Sort<Unpack<B, T>>` | A term under a binder. |
/// | `Sort<Each<L>>`, `Sort<Arms<L, T>>`, `Sort<Rec<Sort, L, T>>` | A list of terms, arms or definitions. |
/// | `Sort<Isolated<T>>` | A term in which no variable for a value is free. |
/// | `Rep<T>` | A type argument. Needed for a parameter that no other premise shows, or shows only under a binder that its kind does not allow for. |
/// | `Index<L, A>` | A position in a row that an earlier premise shows. |
/// | `Prim<L, R>` | A primitive operation. |
/// | `Data<i64>`, `Data<f64>`, `Data<Arc<[u8]>>` | A constant. Integers wrap at 63 bits. |
/// | `Data<X>` | A value of any Rust type that is `Clone + PartialEq + Debug + Send + Sync + 'static`. |
///
/// Use it once in a module. Besides the types that you name, it defines there:
///
/// - `Build`, a trait of [`Scope`](crate::Scope) with a method for each rule. A rule that shares its
///   name with a method of `Scope` draws a warning: call it through a [`Builder`](crate::view::Builder);
/// - for each sort, such as `Expr`, an enum `ExprView` for [`Exp::view`](crate::Exp::view). The rule
///   `ty_app` has the variant `TyApp`, which holds evidence that the rule's conclusion is the term's
///   type, and then the premises. The first sort has `Var` too;
/// - for passes that are written as impls: `Rewrite`, `Inspect`, and the trait named after
///   `analysed by`, which a sort may leave out.
///
/// Its programs display and parse in a [plain text form](crate::PlainText), and a
/// [`Machine`](crate::interpret::Machine) holds the values of an interpreter for it.
///
/// # Types of its own, and extending another language
///
/// ```
/// mod signals {
///     use ferrotal::{sf::Sf, types::*};
///
///     ferrotal::language! {
///         /// System F with signals, and no `;`.
///         pub Signals extends Sf;
///
///         /// Values that change over time.
///         type Signal<A>;
///
///         /// Expressions.
///         sort Expr, without sequence {
///             /// The signal that has this name.
///             input<A>(name: Data<String>, ty: Rep<A>) -> Signal<A>;
///             /// Its value now.
///             sample<A>(signal: Expr<Signal<A>>) -> A;
///         }
///     }
/// }
/// let program: ferrotal::AnyProgram<signals::Signals> = r#"(input "mouse" [int * int])"#.parse()?;
/// assert_eq!(program.show_type(), "Signal[int * int]");
/// # Ok::<(), ferrotal::Rejected>(())
/// ```
///
/// `type Signal<A>;` declares a former of up to two parts, which a [`family!`](crate::family) can lower:
/// the alias `Signal<A>`, and its [`Former`](crate::types::Former), `SignalFormer`. Types come before sorts.
///
/// An extension has its own copy of each sort and rule of its base, so the types that those rules name
/// must be in scope. Each inherited sort has `to_base` and `from_base`, which translate a shared rule, and
/// otherwise give an `ExprAdded` or an `ExprRemoved`. Another crate can extend a language whose first
/// line ends in `, exported;`. `docs/own-language.md` is the reference.
#[macro_export]
macro_rules! language {
    // `$(@$unused:tt)?` matches nothing. It only lets the expansion ask whether a clause was there.
    (
        $(#[$doc:meta])* $vis:vis $lang:ident $(extends $($base:ident)::+)? $(, programs are $root:ident)?
        $(, exported $(@$exported:tt)?)? $(, own notation $(@$notation:tt)?)?;
        $(
            $(#[$item_doc:meta])* $keyword:ident $name:ident $(<$($param:ident),+>)?
            $(, analysed by $cases:ident)? $(, without $($removed:ident),+)? $(;)?
            $({$(
                $(#[$rule_doc:meta])* $rule:ident $(<$($g:ident $(: $kind:ident)?),*>)?
                ($($arg:ident: $class:ident<$($part:ty),*>),* $(,)?) -> $result:ty;
            )*})?
        )*
    ) => {
        $crate::__declare! {
            @items [$($($base)::+)?] [$($root)?] $vis $lang
            [$(#[$doc])*] [$(exported $($exported)?)?] [$(own $($notation)?)?]
            $($keyword [$(#[$item_doc])*] $name [$($($param)+)?] [$($cases)?] [$($($removed)+)?] [$($(
                { [$(#[$rule_doc])*] $rule [$($($g [$($kind)?])*)?] [$($arg $class [$($part),*])*] $result }
            )*)?])*
        }
    };
}
