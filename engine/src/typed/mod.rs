//! What the code that is made from a grammar's own actions runs on.
