package dev.kmerlab.workbench.groovy;

import dev.kmerlab.declared.Operations;
import dev.kmerlab.operation.Form;
import dev.kmerlab.operation.Operation;
import dev.kmerlab.workbench.help.Catalogue;
import groovy.lang.MetaMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.codehaus.groovy.reflection.CachedMethod;
import org.codehaus.groovy.runtime.m12n.ExtensionModule;
import org.codehaus.groovy.runtime.m12n.MetaInfExtensionModule;
import org.codehaus.groovy.runtime.m12n.PropertiesModuleFactory;
import org.codehaus.groovy.runtime.metaclass.NewInstanceMetaMethod;

/** Makes Groovy's extension module from the classes that its descriptor lists, and the methods of the {@link Catalogue}. */
public final class Extensions extends PropertiesModuleFactory {
    @Override
    public ExtensionModule newModule(Properties descriptor, ClassLoader loader) {
        ExtensionModule listed = MetaInfExtensionModule.newModule(descriptor, loader);
        return new ExtensionModule(listed.getName(), listed.getVersion()) {
            @Override
            public List<MetaMethod> getMetaMethods() {
                List<MetaMethod> all = new ArrayList<>(listed.getMetaMethods());
                Catalogue.methods().forEach(method -> all.add(new NewInstanceMetaMethod(CachedMethod.find(method))));
                Operations.of(Form.SCRIPT)
                        .filter(Operation::takesFunction)
                        .flatMap(ClosureMethod::of)
                        .forEach(all::add);
                return all;
            }
        };
    }
}
