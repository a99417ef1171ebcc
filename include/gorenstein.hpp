// gorenstein for C++17: a header-only layer over gorenstein.h, which gives each call's statuses
// and cost. MIT licence.
//
// Objects other than a Recurrence are immutable and cheap to copy, and can be used from several
// threads. A failure throws gor::Error; an exception from one of your callbacks reaches you as it
// was thrown. Indices start at 0 and matrices are column-major. Nothing in gor::detail is for users.
//
// gorenstein/eigen.hpp and gorenstein/gmp.hpp are not included here, as they need those libraries.
#ifndef GORENSTEIN_HPP
#define GORENSTEIN_HPP

#include "gorenstein/codes.hpp"
#include "gorenstein/decomposition.hpp"
#include "gorenstein/equations.hpp"
#include "gorenstein/interpolate.hpp"
#include "gorenstein/quadrature.hpp"
#include "gorenstein/reconstruct.hpp"
#include "gorenstein/sequences.hpp"

#endif
