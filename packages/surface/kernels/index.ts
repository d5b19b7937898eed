export { setAngleUnits, writeDoubleAngles, writeSingleAngles } from './angles';
export { writeGradients } from './gradients';
export { profileLength } from './profile';
