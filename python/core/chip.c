/* mdu.Chip: the chip at its bus and its pins. */
#include "python/core/module.h"

#include <mdu/chip.h>

typedef struct {
    PyObject base;
    mdu_chip chip;
} chip_object;

static mdu_chip *chip_of(PyObject *self) {
    return &((chip_object *)self)->chip;
}

/* Runs a statement that calls no Python, while no other thread uses this chip. */
#ifdef Py_GIL_DISABLED
#define ALONE(self, statement)                                                                     \
    do {                                                                                           \
        Py_BEGIN_CRITICAL_SECTION(self);                                                           \
        statement;                                                                                 \
        Py_END_CRITICAL_SECTION();                                                                 \
    } while (0)
#else
#define ALONE(self, statement) statement
#endif

static mdu_chip snapshot(PyObject *self) {
    mdu_chip chip;
    ALONE(self, chip = *chip_of(self));
    return chip;
}

static bool read_number(long long *value, PyObject *object, const char *name, long long least,
                        long long most) {
    if (!PyIndex_Check(object)) {
        PyErr_Format(PyExc_TypeError, "%s: expected an integer, not %s", name,
                     Py_TYPE(object)->tp_name);
        return false;
    }
    int overflow;
    *value = PyLong_AsLongLongAndOverflow(object, &overflow);
    if (PyErr_Occurred())
        return false;
    if (!overflow && *value >= least && *value <= most)
        return true;
    PyErr_Format(PyExc_ValueError, "%s: %S is outside %lld to %lld", name, object, least, most);
    return false;
}

static bool read_register(mdu_reg *reg, PyObject *object) {
    long long number;
    if (!read_number(&number, object, "register", MDU_REG_X, MDU_REG_CONTROL))
        return false;
    *reg = (mdu_reg)number;
    return true;
}

static PyObject *chip_new(PyTypeObject *type, PyObject *arguments, PyObject *keywords) {
    static char units_name[] = "units", *names[] = {units_name, NULL};
    PyObject *given = NULL;
    long long units = 1;
    if (!PyArg_ParseTupleAndKeywords(arguments, keywords, "|O:Chip", names, &given) ||
        (given && !read_number(&units, given, units_name, 1, 4)))
        return NULL;
    PyObject *self = type->tp_alloc(type, 0);
    if (self)
        mdu_chip_init(chip_of(self), (unsigned)units);
    return self;
}

static PyObject *chip_copy(PyObject *self, PyObject *Py_UNUSED(memo)) {
    PyObject *copy = Py_TYPE(self)->tp_alloc(Py_TYPE(self), 0);
    if (copy)
        *chip_of(copy) = snapshot(self);
    return copy;
}

static PyObject *chip_write(PyObject *self, PyObject *arguments) {
    PyObject *where, *what;
    mdu_reg reg;
    long long value;
    if (!PyArg_UnpackTuple(arguments, "write", 2, 2, &where, &what) ||
        !read_register(&reg, where) || !read_number(&value, what, "value", 0, UINT8_MAX))
        return NULL;
    ALONE(self, mdu_chip_write(chip_of(self), reg, (uint8_t)value));
    Py_RETURN_NONE;
}

static PyObject *chip_read(PyObject *self, PyObject *where) {
    mdu_reg reg;
    uint8_t value;
    if (!read_register(&reg, where))
        return NULL;
    ALONE(self, value = mdu_chip_read(chip_of(self), reg));
    return PyLong_FromLong(value);
}

static PyObject *chip_peek(PyObject *self, PyObject *where) {
    mdu_reg reg;
    mdu_chip chip = snapshot(self);
    return read_register(&reg, where) ? PyLong_FromUnsignedLong(mdu_chip_peek(&chip, reg)) : NULL;
}

static uint32_t largest_register(mdu_chip chip) {
    mdu_chip_poke(&chip, MDU_REG_X, UINT32_MAX);
    return mdu_chip_peek(&chip, MDU_REG_X);
}

static PyObject *chip_poke(PyObject *self, PyObject *arguments) {
    PyObject *where, *what;
    long long reg, value;
    if (!PyArg_UnpackTuple(arguments, "poke", 2, 2, &where, &what) ||
        !read_number(&reg, where, "register", MDU_REG_X, MDU_REG_Y) ||
        !read_number(&value, what, "value", 0, largest_register(snapshot(self))))
        return NULL;
    ALONE(self, mdu_chip_poke(chip_of(self), (mdu_reg)reg, (uint32_t)value));
    Py_RETURN_NONE;
}

static PyObject *chip_tick(PyObject *self, PyObject *levels) {
    long long pins;
    if (!read_number(&pins, levels, "pins", 0, 2 * MDU_PIN_BUS_DRIVEN - 1))
        return NULL;
    ALONE(self, pins = mdu_chip_tick(chip_of(self), (uint32_t)pins));
    return PyLong_FromLongLong(pins);
}

static PyObject *chip_reduce(PyObject *self, PyObject *Py_UNUSED(nothing)) {
    uint8_t state[MDU_CHIP_STATE_SIZE];
    ALONE(self, mdu_chip_save(chip_of(self), state));
    return Py_BuildValue("O()y#", Py_TYPE(self), state, (Py_ssize_t)sizeof state);
}

static PyObject *chip_set_state(PyObject *self, PyObject *state) {
    if (!PyBytes_Check(state))
        return PyErr_Format(PyExc_TypeError, "state: expected bytes, not %s",
                            Py_TYPE(state)->tp_name);
    mdu_chip chip;
    if (mdu_chip_load(&chip, (const uint8_t *)PyBytes_AS_STRING(state),
                      (size_t)PyBytes_GET_SIZE(state)) != MDU_OK)
        return PyErr_Format(PyExc_ValueError, "state: it is short, damaged, or of a later version");
    ALONE(self, *chip_of(self) = chip);
    Py_RETURN_NONE;
}

static PyObject *chip_clock(PyObject *self, PyObject *count) {
    long long clocks;
    if (!read_number(&clocks, count, "clocks", 0, INT64_MAX))
        return NULL;
    ALONE(self, mdu_chip_clock(chip_of(self), (uint64_t)clocks));
    Py_RETURN_NONE;
}

static PyObject *chip_clear(PyObject *self, PyObject *Py_UNUSED(nothing)) {
    ALONE(self, mdu_chip_clear(chip_of(self)));
    Py_RETURN_NONE;
}

static PyObject *chip_take_hazards(PyObject *self, PyObject *Py_UNUSED(nothing)) {
    PyObject *names = PyList_New(0);
    unsigned rest;
    ALONE(self, rest = mdu_chip_take_hazards(chip_of(self)));
    for (; names && rest; rest &= rest - 1) {
        PyObject *name = PyUnicode_FromString(mdu_hazard_name((mdu_hazard)(rest & (0 - rest))));
        if (!name || PyList_Append(names, name))
            Py_CLEAR(names);
        Py_XDECREF(name);
    }
    return names;
}

static PyObject *chip_busy(PyObject *self, void *Py_UNUSED(closure)) {
    mdu_chip chip = snapshot(self);
    return PyBool_FromLong(mdu_chip_busy(&chip));
}

static PyObject *chip_clocks_left(PyObject *self, void *Py_UNUSED(closure)) {
    mdu_chip chip = snapshot(self);
    return PyLong_FromUnsignedLong(mdu_chip_clocks_left(&chip));
}

static PyObject *chip_overflow(PyObject *self, void *Py_UNUSED(closure)) {
    mdu_chip chip = snapshot(self);
    return PyBool_FromLong(mdu_chip_overflow(&chip));
}

static PyMethodDef methods[] = {
    {"write", chip_write, METH_VARARGS,
     "write($self, register, value, /)\n--\n\nWrites a byte. It takes no time."},
    {"read", chip_read, METH_O,
     "read($self, register, /)\n--\n\nReads a byte; from CONTROL, the status. It takes no time."},
    {"peek", chip_peek, METH_O,
     "peek($self, register, /)\n--\n\nA whole register as it stands, changing nothing."},
    {"poke", chip_poke, METH_VARARGS,
     "poke($self, register, value, /)\n--\n\nSets all of X, Y or Z, with no access and no hazard."},
    {"tick", chip_tick, METH_O,
     "tick($self, pins, /)\n--\n\nOne clock. Takes the PIN_ bits that are high, and adds the "
     "outputs."},
    {"clock", chip_clock, METH_O, "clock($self, clocks, /)\n--\n\nLets time pass."},
    {"clear", chip_clear, METH_NOARGS,
     "clear($self, /)\n--\n\nThe CLEAR pin: resets the sequence counters, and ends an operation."},
    {"take_hazards", chip_take_hazards, METH_NOARGS,
     "take_hazards($self, /)\n--\n\n"
     "What a real board might have got wrong since the last call, such as 'early-access'."},
    {"copy", chip_copy, METH_NOARGS, "copy($self, /)\n--\n\nAnother chip in the same state."},
    {"__reduce__", chip_reduce, METH_NOARGS, NULL},
    {"__setstate__", chip_set_state, METH_O, NULL},
    {"__copy__", chip_copy, METH_NOARGS, NULL},
    {"__deepcopy__", chip_copy, METH_O, NULL},
    {0},
};

static PyGetSetDef properties[] = {
    {"busy", chip_busy, NULL, "Whether an operation is running.", NULL},
    {"clocks_left", chip_clocks_left, NULL, "The clocks until it ends.", NULL},
    {"overflow", chip_overflow, NULL, "The overflow latch.", NULL},
    {0},
};

static PyTypeObject chip_type = {
    .tp_name = "mdu.Chip",
    .tp_doc = "Chip(units=1)\n--\n\n"
              "A cascade of 1 to 4 CDP1855s, just after power-on.\n\n"
              "A register is Chip.X, Chip.Z, Chip.Y or Chip.CONTROL: the value of RA1:RA0.",
    .tp_basicsize = sizeof(chip_object),
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_new = chip_new,
    .tp_methods = methods,
    .tp_getset = properties,
    .ob_base = PyVarObject_HEAD_INIT(NULL, 0)};

#define REG(name)                                                                                  \
    { #name, MDU_REG_##name }
#define PIN(name)                                                                                  \
    { "PIN_" #name, MDU_PIN_##name }

static const struct {
    const char *name;
    long value;
} constants[] = {REG(X),   REG(Z),     REG(Y),   REG(CONTROL),   PIN(BUS),       PIN(RA0),
                 PIN(RA1), PIN(RA2),   PIN(CE),  PIN(RD_WE),     PIN(STB),       PIN(CLEAR),
                 PIN(OF),  PIN(SHIFT), PIN(CTL), PIN(OF_DRIVEN), PIN(BUS_DRIVEN)};

bool add_chip(PyObject *module) {
    bool good = !PyType_Ready(&chip_type);
    for (size_t i = 0; good && i < sizeof constants / sizeof *constants; i++) {
        PyObject *value = PyLong_FromLong(constants[i].value);
        good = value && !PyDict_SetItemString(chip_type.tp_dict, constants[i].name, value);
        Py_XDECREF(value);
    }
    PyType_Modified(&chip_type);
    return good && !PyModule_AddType(module, &chip_type);
}
