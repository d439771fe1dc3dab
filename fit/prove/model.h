/* A model of a program as real arithmetic with roundings. It leaves out the signs that the program
 * flips with bit operations, and a final clamp; docs/internals/proofs.md says why that is sound. */
#ifndef FIT_PROVE_MODEL_H
#define FIT_PROVE_MODEL_H

#include "approximations/description/subject.h"
#include "fit/prove/polynomial.h"

typedef enum {
    NODE_UNUSED,
    NODE_INPUT,
    /* The multiple of the unit that range reduction subtracts. It is taken as given here, and a
     * separate script proves how it is found. */
    NODE_COUNT,
    NODE_CONSTANT,
    NODE_ADD,
    NODE_SUBTRACT,
    NODE_MULTIPLY,
    NODE_FMA,
    NODE_NEGATE, /* the only operation that never rounds */
    NODE_ROUND,
} NodeKind;

/* The numbers m 2^e with |m| < 2^precision and e >= least_exponent. */
typedef struct {
    int precision, least_exponent;
    bool truncates;
    double largest; /* the model holds only up to this magnitude, as for overflow */
} FloatFormat;

typedef enum { PARITY_EVEN = 1, PARITY_ODD = 2, PARITY_BOTH = 3 } Parity; /* 0 is neither */

typedef struct {
    NodeKind kind;
    Value operands[3];
    double number; /* of a constant */
    /* In a scaled model: this node rounded a tiny operand to 0, and so has become a constant. */
    bool is_flushed;
    FloatFormat rounding;
    const char *name; /* in the emitted code, or NULL */
    int degree;       /* as a polynomial in the input and the count; 2 means 2 or more */
    Parity parity;    /* its symmetry when the input and the count both change sign */
} Node;

/* Nodes have the numbers of the program's steps, and node 0 is the input. A model owns no memory,
 * and may be copied. */
typedef struct {
    Node nodes[NODE_LIMIT];
    Value result;
    /* `last` is the last node whose rounding matters. The result is that node, or else that node
     * times `factor`, a power of two below 1, rounded again. */
    Value last;
    double factor;
    Value count;    /* if there is no range reduction, a node that nothing uses */
    Value variable; /* the node that the polynomial is evaluated at */
    /* A scaled model is for tiny inputs. Its values that are odd in x are held in units of t, an
     * unknown power of two, so that one proof covers many binades. */
    bool is_scaled;
} Model;

/* A program, split into two models. The program rounds a quotient to an integer n, and its count is
 * n * step + lag. */
typedef struct {
    Model counting; /* from the input to the count, if has_count */
    Model sine;     /* from the input and the count to the result */
    bool has_count;
    Value shifted; /* the quotient plus `shift`, whose last significand bit is that of n */
    double shift, step, lag;
    bool flips_with_count; /* the result changes sign if n is odd */
    bool takes_magnitude;  /* the model's input is |x| */
} ProgramModels;

/* Builds the models of a program. It fails with EXIT_LIMIT and the reason if the program has a form
 * that cannot be proved. */
bool model_program(const Program *program, const Signature *signature, ProgramModels *models,
                   Error *error);
/* Makes the scaled model, for a count of 0 and tiny inputs. It returns false unless the variable
 * and the result are both odd in x. */
bool model_scaled(const Model *sine, Model *scaled);

int node_operand_count(const Node *node);
bool node_rounds(const Node *node);
/* Whether the node multiplies two values that are in units of t, so that its product takes a factor
 * of t^2. */
bool node_shrinks(const Model *model, const Node *node);
/* Whether the node's value is in units of t, so that its format has no fixed least exponent. */
bool node_is_scaled(const Model *model, const Node *node);
FloatFormat rounding_of(Format format);

#endif
