//! Fields, monomials, orders and polynomials.
