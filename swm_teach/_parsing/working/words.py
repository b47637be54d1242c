"""The words that shape a line of working. Any other word only parts one clause from the next."""


def _listed(words: str) -> frozenset[str]:
    return frozenset(words.split())


# "C4 is 5", in several languages, and what may go with the verb: "C4 must then be 5".
IS = _listed("is equals be becomes comes works ist es est vale é è")
WITH_IS = _listed(
    "must will would has to out as at which that just then therefore also simply exactly equal "
    "now so"
)
# What comes next is a result: "which gives 5".
RESULTS = IS | _listed("gives giving get makes leaves leaving so hence thus")
# What comes next is where a result came from: "from 1 and 2".
SOURCES = _listed("from in into by using with of and for than on use")
# A clause is complete before one of these: "C4 = 5 then …".
JOINTS = (
    (SOURCES - {"of", "than"})
    | RESULTS
    | _listed("then therefore since because as which where too again")
)
# The line is an experiment: "try C1 = 2".
TRIALS = _listed("try trying tried guess suppose assume")
# Passing over one of these would change the equation beside it.
ARITHMETIC = _listed("half halved twice double doubled minus plus times over divided less take")
# An equation with one of these is not read at all.
NOT_READ = _listed("squared cubed hundred thousand million sin cos tan log ln exp abs")
