/* A field is taken before the others are evaluated. */
{z=inert[Nat], a={inert[Bool], 2}}.a.2;
