package dev.kmerlab.operation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** How a page of help shows the call of an operation, and its options. */
final class Signatures {
    private Signatures() {}

    static String of(Operation<?> operation) {
        List<Parameter<?>> parameters = operation.parameters(Form.SCRIPT);
        List<String> places = new ArrayList<>();
        StringBuilder options = new StringBuilder();
        for (Parameter<?> parameter : parameters) {
            if (parameter.isOperand() && parameter.isListed()) {
                places.add(ofOperand(parameter));
            } else if (parameter.isListed()) {
                options.append(ofOption(parameter));
            }
        }
        if (!parameters.stream().allMatch(Parameter::isOperand)) {
            places.add("OPTION...");
        }
        String owner = operation.receiver().isNone() ? "" : operation.receiver().symbol() + ".";
        return owner + operation.name() + "(" + String.join(", ", places) + ")     " + operation.summary() + "\n"
                + options;
    }

    private static String ofOperand(Parameter<?> operand) {
        String name = operand.name();
        if (operand.least() == 0 && operand.most() == 1) {
            return "[" + name + "]";
        }
        return operand.most() > 2 ? name + "..." : operand.most() == 2 ? name + "[, " + name + "]" : name;
    }

    private static String ofOption(Parameter<?> option) {
        List<String> choices = option.kind().choices();
        return "  " + option.name() + ": " + option.sentence()
                + (option.negation().isEmpty() ? "" : "; false to " + option.negation())
                + (choices.isEmpty() ? "" : choices.stream().collect(Collectors.joining("', '", ": '", "'")))
                + (option.usually().isEmpty() ? "" : " (default: " + option.usually() + ")")
                + "\n";
    }
}
