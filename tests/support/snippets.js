export const inClass = (member) => `class A { ${member} }`;
