/* These words are keywords only in the book's other languages. */
fold = lambda Rec. lambda case:Rec->Rec. lambda of:Rec. case of;
fold [Nat] (lambda n:Nat. succ n) 1;
