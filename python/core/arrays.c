/*
 * Hands NumPy's arrays to libmdu as they lie. Each operation becomes a function
 *
 *     name(setting, out, *inputs) -> (*outputs, misfits)
 *
 * which returns None, with nothing written, unless every argument is ready: of the right dtype and
 * shape, contiguous, and overlapping no more than libmdu allows. The Python side then makes them
 * ready, or says what is wrong with them.
 */
#include "python/core/module.h"

#define NPY_NO_DEPRECATED_API NPY_1_23_API_VERSION
#include <numpy/arrayobject.h>

#include <mdu/fixed.h>

#include "python/core/operations.h"

typedef struct {
    unsigned bits, frac_bits;
    mdu_round round;
    bool is_signed, saturate;
} format;

/* One element of any type. */
typedef union {
    uint8_t u8;
    uint16_t u16;
    uint32_t u32;
} cell;

typedef struct {
    const operation *op;
    format format;
    mdu_qtype type;
    PyArrayObject *in[MOST_ARRAYS], *out[MOST_ARRAYS]; /* borrowed; NULL where none is given */
    int axes;                                          /* of the result */
    const npy_intp *shape;
    npy_intp filtered;                      /* what `shape` points to, for a filter */
    size_t rows, row_steps[2], result_size; /* of a dot product; the last two in bytes */
    cell in_cells[MOST_ARRAYS], out_cells[MOST_ARRAYS]; /* in place of arrays, for ints */
    array_call call;
} job;

static PyObject *packed_name;

static mdu_qtype type_of(unsigned bits, bool is_signed) {
    return (mdu_qtype)((bits / 8 - 1) * 2 + !is_signed);
}

static unsigned element_bits(unsigned bits) {
    return bits <= 8 ? 8 : bits <= 16 ? 16 : 32;
}

static bool read_int(int64_t *value, PyObject *object, int64_t least, int64_t most) {
    int overflow = 1;
    *value = PyLong_CheckExact(object) ? PyLong_AsLongLongAndOverflow(object, &overflow) : 0;
    return !overflow && *value >= least && *value <= most;
}

/* A Format keeps its fields in five bytes. */
static bool read_format(format *f, PyObject *object) {
    PyObject *packed = PyObject_GetAttr(object, packed_name);
    bool good = packed && PyBytes_CheckExact(packed) && PyBytes_GET_SIZE(packed) == 5;
    if (good) {
        const uint8_t *fields = (const uint8_t *)PyBytes_AS_STRING(packed);
        *f = (format){fields[0], fields[1], (mdu_round)fields[2], fields[3], fields[4]};
    }
    if (packed)
        Py_DECREF(packed);
    else
        PyErr_Clear();
    return good;
}

static bool read_setting(job *j, PyObject *setting) {
    if (j->op->setting != REGISTERS)
        return read_format(&j->format, setting);
    int64_t bits;
    bool good = read_int(&bits, setting, 8, 32) && bits % 8 == 0;
    j->format = (format){.bits = (unsigned)bits};
    return good;
}

static PyArrayObject *plain_array(PyObject *object) {
    PyArrayObject *array = (PyArrayObject *)object;
    return PyArray_CheckExact(object) && PyArray_ISCARRAY_RO(array) ? array : NULL;
}

/* The libmdu type of an array of integers that are at least as wide as `f`, and signed if it is. */
static bool read_type(mdu_qtype *type, PyObject *object, format f) {
    PyArrayObject *array = plain_array(object);
    if (!array || !(f.is_signed ? PyArray_ISSIGNED(array) : PyArray_ISUNSIGNED(array)))
        return false;
    unsigned bits = 8 * (unsigned)PyArray_ITEMSIZE(array);
    *type = type_of(bits, f.is_signed);
    return bits >= f.bits && bits <= 32;
}

static bool choose_type(job *j, PyObject *const *inputs) {
    bool registers = j->op->setting == REGISTERS;
    const char *typed = strchr(j->op->inputs, 'T');
    j->type =
        type_of(registers ? j->format.bits : element_bits(j->format.bits), j->format.is_signed);
    if (typed && !registers && !read_type(&j->type, inputs[typed - j->op->inputs], j->format))
        return false;
    return j->op->for_type[j->type] != NULL;
}

static int dtype_of(const job *j, char letter) {
    static const int integers[TYPES] = {NPY_INT8,  NPY_UINT8,  NPY_INT16, NPY_UINT16,
                                        NPY_INT32, NPY_UINT32, NPY_INT32, NPY_UINT32};
    switch (letter) {
    case 'f':
        return NPY_FLOAT;
    case 'd':
        return NPY_DOUBLE;
    case 'q':
        return NPY_INT64;
    case '?':
        return NPY_BOOL;
    case 'S':
        return integers[j->call.source_type];
    default:
        return integers[j->type];
    }
}

static PyArrayObject *ready_array(const job *j, PyObject *object, char letter) {
    PyArrayObject *array = plain_array(object);
    int dtype = dtype_of(j, letter);
    return array && (PyArray_TYPE(array) == dtype ||
                     PyArray_EquivTypenums(PyArray_TYPE(array), dtype))
               ? array
               : NULL;
}

/* Only the difference of the fraction bits matters, and libmdu limits each on its own. */
static bool read_source(job *j, PyObject *array, PyObject *its_format) {
    format source;
    if (!read_format(&source, its_format) || !read_type(&j->call.source_type, array, source))
        return false;
    unsigned shared = Py_MIN(source.frac_bits, j->format.frac_bits);
    j->call.source_frac_bits = source.frac_bits - shared;
    j->format.frac_bits -= shared;
    return true;
}

static bool read_element(int64_t *value, PyObject *object, const job *j) {
    int64_t values = INT64_C(1) << (8 + j->type / 2 * 8);
    int64_t least = j->format.is_signed ? -values / 2 : 0;
    return read_int(value, object, least, least + values - 1);
}

static bool read_value(job *j, PyObject *object, char letter) {
    int64_t zero;
    return letter == 'V' ? read_element(&j->call.value, object, j)
                         : letter == '0' && read_int(&zero, object, 0, 0);
}

static bool read_inputs(job *j, PyObject *const *inputs) {
    const char *letters = j->op->inputs;
    if (*letters == 'S' && !read_source(j, inputs[0], inputs[1]))
        return false;
    for (int i = 0; letters[i] && letters[i] != 'F'; i++) {
        j->in[i] = ready_array(j, inputs[i], letters[i]);
        if (j->in[i])
            j->call.in[i] = PyArray_DATA(j->in[i]);
        else if (!read_value(j, inputs[i], letters[i]))
            return false;
    }
    return true;
}

static bool has_shape(PyArrayObject *array, int axes, const npy_intp *shape) {
    return PyArray_NDIM(array) == axes && PyArray_CompareLists(PyArray_DIMS(array), shape, axes);
}

static bool find_filter_shape(job *j) {
    if (!j->in[0] || !j->in[1] || PyArray_NDIM(j->in[0]) != 1 || PyArray_NDIM(j->in[1]) != 1)
        return false;
    j->filtered = PyArray_DIM(j->in[0], 0) - PyArray_DIM(j->in[1], 0) + 1;
    j->axes = 1;
    j->shape = &j->filtered;
    j->call.n = (size_t)j->filtered;
    j->call.tap_count = (size_t)PyArray_DIM(j->in[1], 0);
    return j->filtered >= 0 && j->call.tap_count;
}

static bool find_rows_shape(job *j) {
    if (!j->in[0] || !j->in[1])
        return false;
    int longer = PyArray_NDIM(j->in[1]) > PyArray_NDIM(j->in[0]);
    j->axes = PyArray_NDIM(j->in[longer]) - 1;
    j->shape = PyArray_DIMS(j->in[longer]);
    if (j->axes < 0)
        return false;
    j->call.n = (size_t)j->shape[j->axes];
    j->rows = (size_t)PyArray_MultiplyList(j->shape, j->axes);
    size_t size = (size_t)PyArray_ITEMSIZE(j->in[0]);
    j->result_size = *j->op->outputs == 'q' ? sizeof(int64_t) : size;
    for (int i = 0; i < 2; i++)
        j->row_steps[i] = PyArray_NDIM(j->in[i]) > 1 ? j->call.n * size : 0;
    return has_shape(j->in[!longer], j->axes + 1, j->shape) ||
           has_shape(j->in[!longer], 1, j->shape + j->axes);
}

static bool find_shape(job *j) {
    shape_rule rule = j->op->shape;
    if (rule == FILTER)
        return find_filter_shape(j);
    if (rule == ROWS_TO_ONE)
        return find_rows_shape(j);
    PyArrayObject *first = j->in[0] ? j->in[0] : j->in[1];
    if (!first)
        return false;
    int axes = PyArray_NDIM(first);
    j->shape = PyArray_DIMS(first);
    j->axes = axes - (rule == PAIRS_TO_ONE);
    for (int i = 0; i < MOST_ARRAYS; i++)
        if (j->in[i] && !has_shape(j->in[i], axes, j->shape))
            return false;
    j->call.n = (size_t)PyArray_SIZE(first);
    if (rule == ELEMENTS)
        return axes > 0;
    j->call.n /= 2;
    return axes > 0 && j->shape[axes - 1] == 2;
}

static bool overlap(PyArrayObject *a, PyArrayObject *b) {
    uintptr_t from_a = (uintptr_t)PyArray_DATA(a), from_b = (uintptr_t)PyArray_DATA(b);
    return from_a < from_b + (uintptr_t)PyArray_NBYTES(b) &&
           from_b < from_a + (uintptr_t)PyArray_NBYTES(a);
}

static bool may_write(const job *j, PyArrayObject *out) {
    bool in_place = j->op->shape == ELEMENTS || j->op->shape == PAIRS;
    for (int i = 0; i < MOST_ARRAYS; i++) {
        PyArrayObject *in = j->in[i];
        if (j->out[i] && overlap(out, j->out[i]))
            return false;
        if (in && overlap(out, in) &&
            !(in_place && PyArray_DATA(in) == PyArray_DATA(out) &&
              PyArray_TYPE(in) == PyArray_TYPE(out)))
            return false;
    }
    return PyArray_ISWRITEABLE(out) && has_shape(out, j->axes, j->shape);
}

/* `out` is None, the one output, or a tuple with an array or None for each. */
static bool read_outputs(job *j, PyObject *out) {
    const char *letters = j->op->outputs;
    if (out == Py_None)
        return true;
    if (letters[1] && !(PyTuple_Check(out) && (size_t)PyTuple_GET_SIZE(out) == strlen(letters)))
        return false;
    for (int i = 0; letters[i]; i++) {
        PyObject *object = letters[1] ? PyTuple_GET_ITEM(out, i) : out;
        PyArrayObject *array = ready_array(j, object, letters[i]);
        if (array ? !may_write(j, array) : object != Py_None)
            return false;
        j->out[i] = array;
    }
    return true;
}

/* Every bit that some element has. Fixed blocks let a compiler use vectors at -O2. */
static uint32_t bits_in(const uint32_t *words, size_t n) {
    uint32_t a[4] = {0}, b[4] = {0}, all = 0;
    for (; n >= 16; n -= 16, words += 16) {
        for (size_t k = 0; k < 4; k++) {
            a[k] |= words[k] | words[k + 4];
            b[k] |= words[k + 8] | words[k + 12];
        }
    }
    for (size_t k = 0; k < 4; k++)
        all |= a[k] | b[k];
    while (n)
        all |= words[--n];
    return all;
}

/* libmdu would ignore the top bytes. */
static bool fits_24_bits(const array_call *call) {
    for (int i = 0; i < MOST_ARRAYS; i++)
        if (call->in[i] && bits_in(call->in[i], call->n) >> 24)
            return false;
    return true;
}

/* Below this many elements, letting other threads in costs more than the work. */
enum {
    FEW_ELEMENTS = 512
};

static ptrdiff_t each_row(const job *j) {
    array_call call = j->call;
    ptrdiff_t misfits = 0;
    for (size_t row = 0; row < j->rows && misfits >= 0; row++) {
        for (int i = 0; i < 2; i++)
            call.in[i] = (const char *)j->call.in[i] + row * j->row_steps[i];
        call.out[0] = (char *)j->call.out[0] + row * j->result_size;
        misfits += j->op->for_type[j->type](&call);
    }
    return misfits;
}

static ptrdiff_t compute(job *j) {
    const format *f = &j->format;
    j->call.q = mdu_qformat_bits(f->bits, j->op->setting == FORMAT ? f->frac_bits : 0, f->round,
                                 f->saturate);
    bool by_rows = j->op->shape == ROWS_TO_ONE;
    PyThreadState *thread =
        (by_rows ? j->rows * j->call.n : j->call.n + j->call.tap_count) > FEW_ELEMENTS
            ? PyEval_SaveThread()
            : NULL;
    ptrdiff_t misfits = MDU_ERR_ARGUMENT;
    if (by_rows)
        misfits = each_row(j);
    else if (j->type != MDU_QTYPE_U24 || fits_24_bits(&j->call))
        misfits = j->op->for_type[j->type](&j->call);
    if (thread)
        PyEval_RestoreThread(thread);
    return misfits;
}

static bool put(PyObject *tuple, Py_ssize_t index, PyObject *item) {
    PyTuple_SET_ITEM(tuple, index, item);
    return item != NULL;
}

static bool make_outputs(job *j, PyObject *results) {
    for (int i = 0; j->op->outputs[i]; i++) {
        PyObject *array =
            j->out[i] ? Py_NewRef(j->out[i])
                      : PyArray_SimpleNew(j->axes, j->shape, dtype_of(j, j->op->outputs[i]));
        if (!put(results, i, array))
            return false;
        j->call.out[i] = PyArray_DATA((PyArrayObject *)array);
    }
    return true;
}

static bool takes_ints(const operation *op, PyObject *const *inputs) {
    for (int i = 0; op->inputs[i]; i++)
        if (!PyLong_CheckExact(inputs[i]) || !strchr("TV0", op->inputs[i]))
            return false;
    return op->shape == ELEMENTS && *op->outputs == 'T';
}

static cell cell_of(int64_t value, mdu_qtype type) {
    return type == MDU_QTYPE_U8    ? (cell){.u8 = (uint8_t)value}
           : type == MDU_QTYPE_U16 ? (cell){.u16 = (uint16_t)value}
                                   : (cell){.u32 = (uint32_t)value};
}

static long long value_of(cell c, mdu_qtype type) {
    if (type == MDU_QTYPE_S32)
        return (int32_t)c.u32;
    return type == MDU_QTYPE_U8 ? c.u8 : type == MDU_QTYPE_U16 ? c.u16 : c.u32;
}

/* Python's ints in and out, for a test bench that steps one value at a time. */
static PyObject *run_on_ints(job *j, PyObject *const *inputs) {
    cell *in = j->in_cells, *out = j->out_cells;
    j->type = type_of(j->op->setting == REGISTERS ? j->format.bits : 32, j->format.is_signed);
    j->call = (array_call){.out = {&out[0], &out[1], &out[2]}, .n = 1};
    for (int i = 0; j->op->inputs[i]; i++) {
        int64_t value;
        if (!read_element(&value, inputs[i], j))
            Py_RETURN_NONE;
        in[i] = cell_of(value, j->type);
        j->call.in[i] = &in[i];
    }
    Py_ssize_t misfits = compute(j);
    long long first = value_of(out[0], j->type), second = value_of(out[1], j->type);
    if (misfits < 0)
        Py_RETURN_NONE;
    if (!j->op->outputs[1])
        return Py_BuildValue("Ln", first, misfits);
    return j->op->outputs[2]
               ? Py_BuildValue("LLOn", first, second, out[2].u8 ? Py_True : Py_False, misfits)
               : Py_BuildValue("LLn", first, second, misfits);
}

/* One real number: Python's gives an int, and a numpy.float64 a scalar of the format's dtype. */
static PyObject *run_on_real(job *j, double value, bool is_numpy) {
    cell *out = j->out_cells;
    j->type = type_of(is_numpy ? element_bits(j->format.bits) : 32, j->format.is_signed);
    j->call = (array_call){.out = {out}, .in = {&value}, .n = 1};
    Py_ssize_t misfits = compute(j);
    if (!is_numpy)
        return Py_BuildValue("Ln", value_of(*out, j->type), misfits);
    PyArray_Descr *dtype = PyArray_DescrFromType(dtype_of(j, 'T'));
    PyObject *results = Py_BuildValue("Nn", PyArray_Scalar(out, dtype, NULL), misfits);
    Py_DECREF(dtype);
    return results;
}

static PyObject *run(PyObject *index, PyObject *const *arguments, Py_ssize_t count) {
    job j = {.op = &operations[PyLong_AsLong(index)]};
    if ((size_t)count != 2 + strlen(j.op->inputs))
        return PyErr_Format(PyExc_TypeError, "%s: wrong number of arguments", j.op->name);
    PyObject *const *inputs = arguments + 2;
    if (!read_setting(&j, arguments[0]))
        Py_RETURN_NONE;
    if (arguments[1] == Py_None && takes_ints(j.op, inputs))
        return run_on_ints(&j, inputs);
    if (arguments[1] == Py_None && *j.op->inputs == 'd') {
        int64_t whole, exact = INT64_C(1) << 53;
        if (PyFloat_CheckExact(inputs[0]) || Py_IS_TYPE(inputs[0], &PyDoubleArrType_Type))
            return run_on_real(&j, PyFloat_AS_DOUBLE(inputs[0]), !PyFloat_CheckExact(inputs[0]));
        if (read_int(&whole, inputs[0], -exact, exact - 1))
            return run_on_real(&j, (double)whole, false);
    }
    if (!choose_type(&j, inputs) || !read_inputs(&j, inputs) || !find_shape(&j) ||
        !read_outputs(&j, arguments[1]))
        Py_RETURN_NONE;
    Py_ssize_t outputs = (Py_ssize_t)strlen(j.op->outputs);
    PyObject *results = PyTuple_New(outputs + 1);
    if (results && make_outputs(&j, results)) {
        ptrdiff_t misfits = compute(&j);
        if (misfits < 0) {
            Py_DECREF(results);
            Py_RETURN_NONE;
        }
        if (put(results, outputs, PyLong_FromSsize_t(misfits)))
            return results;
    }
    Py_XDECREF(results);
    return NULL;
}

bool add_array_functions(PyObject *module) {
    static PyMethodDef method = {"operation", AS_METHOD(run), METH_FASTCALL, NULL};
    import_array1(false);
    packed_name = PyUnicode_InternFromString("_packed");
    bool good = packed_name != NULL;
    for (long i = 0; good && operations[i].name; i++) {
        PyObject *index = PyLong_FromLong(i);
        PyObject *function = index ? PyCFunction_New(&method, index) : NULL;
        good = !PyModule_AddObjectRef(module, operations[i].name, function);
        Py_XDECREF(function);
        Py_XDECREF(index);
    }
    return good;
}
