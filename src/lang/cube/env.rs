//! Persistent maps from variables, in one arena: lists sorted by level, with Myers's jump pointers
//! so that a look-up takes logarithmic time.

use super::store::{Level, ids};

ids! {
    /// A map in an [`Envs`].
    Env
}

impl Env {
    pub(crate) const EMPTY: Env = Env(0);
}

struct Link<T> {
    level: Level,
    value: T,
    parent: Env,
    jump: Env,
    length: u32,
}

pub(crate) struct Envs<T>(Vec<Link<T>>);

impl<T> Default for Envs<T> {
    fn default() -> Self {
        Envs(Vec::new())
    }
}

impl<T: Copy> Envs<T> {
    fn link(&self, env: Env) -> Option<&Link<T>> {
        env.index().checked_sub(1).map(|index| &self.0[index])
    }

    /// `env` without the variables from `bound` up.
    pub(crate) fn below(&self, mut env: Env, bound: Level) -> Env {
        while let Some(link) = self.link(env)
            && link.level >= bound
        {
            env = if self.link(link.jump).is_some_and(|far| far.level >= bound) {
                link.jump
            } else {
                link.parent
            };
        }
        env
    }

    pub(crate) fn get(&self, env: Env, level: Level) -> Option<T> {
        self.link(self.below(env, level.next())).filter(|link| link.level == level).map(|link| link.value)
    }

    /// The map for the body of a binder, which can mention no variable above its own.
    pub(crate) fn bind(&mut self, env: Env, level: Level, value: T) -> Env {
        let hop = |env| self.link(env).map_or((0, Env::EMPTY), |link| (link.length, link.jump));
        let parent = self.below(env, level);
        let (length, near) = hop(parent);
        let (near_length, far) = hop(near);
        let jump = if length - near_length == near_length - hop(far).0 { far } else { parent };
        self.0.push(Link { level, value, parent, jump, length: length + 1 });
        Env::new(self.0.len())
    }
}
