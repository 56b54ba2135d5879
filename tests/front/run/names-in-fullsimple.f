/* These words are keywords only in the book's other languages. */
Some = Nat;
All = {Some, Some};
unfold = lambda fold:All. fold.2;
case <a=unfold {1, 2}> as <a:Some> of <a=n> ==> succ n;
