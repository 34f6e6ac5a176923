import { createDefaultCoreModule, createDefaultSharedCoreModule, EmptyFileSystem, inject } from 'langium';
import { RasGeneratedModule, RasGeneratedSharedModule } from '../../src/language/generated/module.js';

/** Langium as it comes, with our grammar and none of our code. */
export function bareServices() {
  const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), RasGeneratedSharedModule);
  const services = inject(createDefaultCoreModule({ shared }), RasGeneratedModule);
  shared.ServiceRegistry.register(services);
  return services;
}
